"""The `rosterweb` command. Those on files, such as `solve`, need no database; Django runs the rest.

Imports here are deferred: the solver and Django each take a noticeable time to load, most
commands need only one of them, and a solve must be listening for Ctrl-C before it loads anything.
"""

import os
import sys
import time
from collections.abc import Sequence
from difflib import get_close_matches

from rosterweb.cli.exits import Exit

# Starting Python is all computing, so the time used so far dates the start of the process.
_STARTED = time.monotonic() - time.process_time()

COMMANDS = {
    "solve": "build a roster from a plan's files",
    "check": "check a roster against a plan's files",
    "repair": "mend a roster after a disruption, with the fewest changes",
    "advise": "try out what would fill a roster's open seats",
    "prepare": "compile the solver ahead of its first use",
    "serve": "run the web application",
    "worker": "run background jobs for a server",
    "import": "load a plan into the database",
    "export": "write a period out as a plan",
    "adduser": "add a user",
    "demo": "load the demonstration data",
}
_USAGE = """\
usage: rosterweb COMMAND [options]

Builds, checks and publishes rosters.

commands:
{commands}

`rosterweb COMMAND --help` describes one, and `rosterweb --version` gives the release.
Django's own commands, such as `migrate`, work too."""


def main(arguments: Sequence[str] | None = None) -> int:
    match list(sys.argv[1:] if arguments is None else arguments):
        case [] | ["help"] | ["-h" | "--help", *_]:
            print(_USAGE.format(commands="\n".join(f"  {name:9} {job}" for name, job in COMMANDS.items())))
        case ["--version" | "version"]:
            from importlib.metadata import version

            print("rosterweb", version("rosterweb"))
        case ["help", command]:
            return main([command, "--help"])
        case ["solve" | "check" | "repair" | "advise" | "prepare" as command, *options]:
            from rosterweb.cli.standalone import run

            return run(command, options, _STARTED)
        case [command, *options]:
            return _run_in_django(command, options)
    return Exit.DONE


def _run_in_django(command: str, options: list[str]) -> Exit:
    import django
    from django.core.management import execute_from_command_line, get_commands

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")
    django.setup()
    if command not in get_commands():
        guesses = get_close_matches(command, COMMANDS, n=1)
        hint = f"Did you mean {guesses[0]!r}?" if guesses else "`rosterweb --help` lists the commands."
        print(f"rosterweb: there is no command {command!r}. {hint}", file=sys.stderr)
        return Exit.BAD_INPUT
    execute_from_command_line(["rosterweb", command, *options])
    return Exit.DONE
