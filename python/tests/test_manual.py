"""Runs the notebook, and the examples of the manual."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT


def test_the_notebook_answers_its_five_questions() -> None:
    notebook = nbformat.read(ROOT / "python" / "tutorial.ipynb", 4)  # type: ignore[no-untyped-call]
    NotebookClient(notebook, timeout=600).execute(cwd=ROOT / "python")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    for answer in (
        r"\d+ neurons a core give the least energy x delay",
        r"From 8 bits to 4, accuracy goes from \d+% to \d+%, and energy falls by \d",
        r"'hidden' burns \d+% of the dynamic energy",
        r"B takes [\d.]+ times the energy of A",
        r"\d+ of 6 designs are on the front",
    ):
        assert re.search(answer, printed), printed
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    assert sum(page.startswith("<iframe") for page in pages) == 2


@pytest.mark.parametrize("page", ["docs/python.md", "docs/tutorial.md", "python/README.md"])
def test_the_examples_run(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})
