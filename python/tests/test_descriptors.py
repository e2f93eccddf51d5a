"""The package has what the description of each command promises."""

import inspect

import pasl
import pytest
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


def test_messages_name_options_as_python_does():
    ring = pasl.polynomial("x", "y", "z")
    with pytest.raises(pasl.DegreeLimitError, match=r"raise max_degree$"):
        ring.ideal("x^2 - y", "x*y - z").contains("y^3", max_degree=1)
    with pytest.raises(pasl.ParseError, match="give base=0"):
        pasl.grassmannian(2, 4)("[0,1]")
    with pytest.raises(pasl.ParseError, match="x --base y"):
        ring("x --base y $")


def test_an_ideal_reuses_its_basis():
    fresh, asked = (pasl.matrix(3, 3).ideal("(12|12)", "(23|23)", "(13|12)") for _ in range(2))
    basis = asked.groebner_basis()
    assert asked.hilbert_series() == fresh.hilbert_series()
    assert asked.hilbert_series().methods == basis.methods != fresh.hilbert_series().methods
    assert basis.reduce("(12|12) + (1|1)") == asked.ring("(1|1)")
