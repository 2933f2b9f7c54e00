"""Runs `rosterweb` commands in forks of one loaded process: loading takes longer than most commands.

Each line of input is a JSON list of a command's arguments, a folder and the seconds that it may take. The
folder has the command's `stdin`, and gets its `stdout` and `stderr`. Each line of output is an exit status.
"""

import json
import os
import signal
import sys
from pathlib import Path

import django

from rosterweb.cli import main


def serve():
    os.environ["DJANGO_SETTINGS_MODULE"] = "rosterweb.settings"
    django.setup()
    for line in sys.stdin:
        arguments, folder, seconds = json.loads(line)
        if child := os.fork():
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
            continue
        signal.alarm(seconds)
        for number, name in enumerate(("stdin", "stdout", "stderr")):
            os.dup2(os.open(Path(folder, name), os.O_RDWR | os.O_CREAT), number)
        sys.exit(main(arguments))


if __name__ == "__main__":
    serve()
