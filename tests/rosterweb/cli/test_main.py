import re
import sys
from importlib.metadata import version

import pytest

from rosterweb.cli import COMMANDS
from tests.rosterweb.cli.running import ROOT, run


@pytest.mark.parametrize("arguments", [[], ["--help"]])
def test_help_lists_the_commands(tmp_path, arguments):
    result = run(tmp_path, *arguments)

    assert result.returncode == 0
    assert {"solve", "check", "serve", "import"} <= set(re.findall(r"^  (\w+)", result.stdout, re.M))


@pytest.mark.parametrize("program", [[ROOT / "manage.py"], ["-m", "rosterweb"]])
def test_other_ways_to_start_it(tmp_path, program):
    result = run(tmp_path, "--version", program=[sys.executable, *program])

    assert result.stdout == f"rosterweb {version('rosterweb')}\n"


def test_an_unknown_command_is_bad_input(tmp_path):
    result = run(tmp_path, "slove")

    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr == "rosterweb: there is no command 'slove'. Did you mean 'solve'?\n"
    assert not (tmp_path / "data").exists()


def test_prepare_needs_no_data_folder(tmp_path):
    result = run(tmp_path, "prepare")

    assert (result.returncode, result.stdout.split(" (")[0]) == (0, "The solver is ready")
    assert not (tmp_path / "data").exists()


def test_other_commands_go_to_django(tmp_path):
    result = run(tmp_path, "adduser", "--help")

    assert result.returncode == 0
    assert "--role" in result.stdout


def test_each_listed_command_exists_and_is_documented():
    from django.core.management import get_commands

    documented = re.findall(r"^## (\w+)$", (ROOT / "docs/commands.md").read_text("utf-8"), re.M)

    assert set(COMMANDS) <= {"solve", "check", "repair", "advise", "prepare", *get_commands()}
    assert set(COMMANDS) <= set(documented)
