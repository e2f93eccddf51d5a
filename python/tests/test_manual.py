"""The examples of the manual, and the notebooks in a real kernel."""

import doctest
import re

import nbclient
import nbformat
import pasl
import pytest
from common import ENDLESS, ENVIRONMENT, PATIENCE, ROOT


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_print_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert outcome.attempted and not outcome.failed


def test_the_manual_names_every_method():
    page = (ROOT / "docs/python.md").read_text()
    names = {
        name
        for kind in (pasl.Ring, pasl.Element, pasl.Ideal, pasl.Matrix, pasl.RingMap)
        for name in dir(kind)
    }
    assert [name for name in sorted(names) if name[0] != "_" and name not in page] == []


def shown(notebook, folder):
    """What a kernel displays for a notebook, by media type."""
    client = nbclient.NotebookClient(notebook, timeout=PATIENCE, kernel_name="python3")
    client.execute(cwd=folder, env=ENVIRONMENT)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return {kind: value for output in outputs for kind, value in output.get("data", {}).items()}


@pytest.mark.parametrize(
    ("name", "kind"),
    [("matroid", "text/html"), ("invariants", "text/html"), ("schubert", "image/png")],
)
def test_a_notebook_runs(name, kind, tmp_path):
    notebook = nbformat.read(ROOT / f"docs/notebooks/{name}.ipynb", as_version=4)
    assert {kind, "text/latex"} <= shown(notebook, tmp_path).keys()


def test_long_work_draws_a_bar_in_a_notebook_and_clears_it(tmp_path):
    source = (
        "import pasl\n"
        "publisher, seen = get_ipython().display_pub, []\n"
        "def publish(data, original=publisher.publish, **rest):\n"
        "    seen.append(data['text/html'])\n"
        "    original(data, **rest)\n"
        "    if len(seen) == 2: raise KeyboardInterrupt\n"
        "publisher.publish = publish\n"
        f"try: {ENDLESS['completion']}\n"
        "except KeyboardInterrupt: assert seen[0].startswith('<progress'), seen"
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    assert shown(notebook, tmp_path) == {"text/html": "", "text/plain": ""}


def test_tableaux_are_drawn_box_by_box():
    drawing = pasl.matrix(3, 3)("2*(12|13)*(2|3)").tableaux()._repr_html_()
    boxes = re.findall(r"grid-area:(\d/\d)[^>]*>(\d)", drawing)
    rows, columns = "1/1 1 1/2 2 2/1 2", "1/1 1 1/2 3 2/1 3"
    assert " ".join(part for box in boxes for part in box) == f"{rows} {columns}"
