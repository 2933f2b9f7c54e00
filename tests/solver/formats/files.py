"""A small plan as files, for tests to alter."""

import pytest

from solver import InputError, read_plan

SETTINGS = 'name = "Tower"\nstart = 2027-03-01\ndays = 2\ntimezone = "Asia/Taipei"\n'
FILES = {
    "plan.toml": SETTINGS,
    "people.csv": "id,name,rank\nANN,Ann,senior\nBOB,Bob,junior\n",
    "shifts.csv": "id,start,end\nD,08:00,16:00\nN,22:00,06:00\n",
    "demand.csv": "day,shift,count\n*,D,1\n",
}


def plan_folder(root, files=None, **tables):
    """Keywords name tables, and `toml` the settings. Content is text, bytes, or None for no file."""
    folder = root / "plan"
    folder.mkdir(exist_ok=True)
    named = {"plan.toml" if name == "toml" else f"{name}.csv": content for name, content in tables.items()}
    for name, content in (FILES | named | (files or {})).items():
        if content is not None:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def problems_of(path, read=read_plan):
    with pytest.raises(InputError) as refusal:
        read(path)
    return refusal.value.problems


def places_of(path):
    return [(problem.file, problem.row, problem.column) for problem in problems_of(path)]


def message_of(path):
    """The message of the only fault."""
    (problem,) = problems_of(path)
    return problem.message()
