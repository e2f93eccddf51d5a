"""The package has what the description of each command promises."""

import inspect

import pytest

import pasl
from pasl import _native

DESCRIPTORS = _native.descriptors()
# A method takes these as operands, or a method of its own stands for them.
NOT_KEYWORDS = {"elements", "with", "ordinary", "ordinary_order", "certificate", "full"}


@pytest.mark.parametrize("command", DESCRIPTORS)
def test_each_command_has_its_method_with_its_parameters(command):
    owner, name = DESCRIPTORS[command]["python"].split(".")
    method = getattr(pasl if owner == "pasl" else getattr(pasl, owner), name)
    described = {parameter["name"] for parameter in DESCRIPTORS[command]["parameters"]}
    assert described - NOT_KEYWORDS <= set(inspect.signature(method).parameters)


def test_an_argument_of_another_command_is_refused():
    ideal = pasl.polynomial("x").ideal("x")
    with pytest.raises(pasl.InputError, match="hilbert takes no length"):
        ideal._ask("hilbert", {}, length=2)
