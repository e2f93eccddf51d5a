"""Whole programs, each in an interpreter of its own, and the package's own structure."""

import ast
import graphlib
import os
import subprocess
import sys
from pathlib import Path

import pasl
import pytest
from common import ENVIRONMENT, PATIENCE, vectors

PROGRAMS = [case for case in vectors("programs.jsonl") if case["language"] == "python"]


@pytest.mark.skipif(sys.platform != "linux", reason="some need fork, LD_PRELOAD or ulimit")
@pytest.mark.parametrize("case", PROGRAMS, ids=lambda case: case["what"])
def test_a_program_runs_to_its_end(case, tmp_path):
    command = tmp_path / "pasl"
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m pasl "$@"\n')
    command.chmod(0o755)
    places = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "TMPDIR": str(tmp_path)}
    words = [sys.executable, "-c", case["code"]]
    subprocess.run(words, env=ENVIRONMENT | places, timeout=PATIENCE, check=True)


def imports(node):
    """The modules of the package that a tree imports when it runs, in functions too."""
    if isinstance(node, ast.ImportFrom) and node.level:
        yield from [node.module] if node.module else [name.name for name in node.names]
    elif isinstance(node, ast.Import):
        yield from ("__init__" for name in node.names if name.name == "pasl")
    is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    for child in node.orelse if is_for_types else ast.iter_child_nodes(node):
        yield from imports(child)


def test_imports_go_one_way():
    files = Path(pasl.__file__).parent.glob("*.py")
    graph = {file.stem: set(imports(ast.parse(file.read_bytes()))) for file in files}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("_elements") < order.index("_ideals") < order.index("_rings")
