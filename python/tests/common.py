"""What several modules of tests need."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pasl

ROOT = Path(__file__).parents[2]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(pasl.__file__).parents[1])}
PATIENCE = 300
"""Seconds after which a child process counts as hung. Nothing is timed."""

ENDLESS = {
    "completion": "pasl.matrix(9, 9).ideal('minors(4)')"
    ".groebner_basis(shortcuts=False, symmetry=False)",
    "product": "pasl.grassmannian(6, 12)('[1,2,3,10,11,12] + [4,5,6,7,8,9]') ** 10**6",
    "integer": "pasl.matrix(2, 2)('(3^1000000)^1000000')",
}


def vectors(name):
    return [json.loads(line) for line in (ROOT / "vectors" / name).read_text().splitlines()]


def start(script, **how):
    """A new interpreter that runs the script, with pasl imported."""
    words = [sys.executable, "-u", "-c", f"import pasl\n{script}"]
    return subprocess.Popen(words, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True, **how)


def command(*words, **how):
    """The command that the package holds."""
    return subprocess.run(
        [sys.executable, "-m", "pasl", *words],
        env=ENVIRONMENT,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
        **how,
    )
