"""Each Python example of the manual runs, and prints what its comments say."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = [
    pytest.param(example, id=page.name)
    for page in PAGES
    for example in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
]


def test_the_readme_has_an_example():
    assert EXAMPLES[0].id == "README.md"


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_prints_what_it_says(example, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    defined = {}
    exec(example, defined)
    for name, test in defined.items():
        if name.startswith("test_"):
            test()
    assert capsys.readouterr().out.splitlines() == re.findall(r"\)  # (.*)", example)
