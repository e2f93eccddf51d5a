"""What the examples in docstrings and in the manual may use without importing it."""

import pasl
import pytest


@pytest.fixture(autouse=True)
def _names(doctest_namespace, tmp_path):
    doctest_namespace.update(pasl=pasl, folder=tmp_path)
