import re
from pathlib import Path

import solver

PAGE = (Path(__file__).parents[2] / "docs/library.md").read_text(encoding="utf-8")


def test_the_example_prints_what_it_says(capsys):
    example = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]

    exec(example.replace("time_limit=10", "time_limit=600"), {})

    assert capsys.readouterr().out == example.split("# ")[-1]


def test_every_public_name_is_documented():
    assert [name for name in solver.__all__ if not re.search(f"`{name}[`(]", PAGE)] == []
