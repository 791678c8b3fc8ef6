"""The Python in the manual runs."""
# mypy: allow-untyped-defs

import re
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


def run_blocks(page):
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```$", (TOP / page).read_text(), re.M | re.S):
        exec(compile(block, page, "exec"), names)
    return names


def test_the_page_on_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = run_blocks("docs/python.md")
    assert names["timeline"].events[0].time == 180
    assert [result.channel for result in names["results"].significant] == ["A", "B", "C"]
