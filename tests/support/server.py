"""A real `rosterweb serve` with a data folder of its own, and the commands that act on its data."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import urllib.error
import urllib.request
import weakref
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import solver
from tests.support.processes import PATIENCE_SECONDS, running

ROSTERWEB = [sys.executable, "-m", "rosterweb"]
_SET_PASSWORD = """
import sys
from django.contrib.auth import get_user_model
name, password = sys.stdin.read().split("\\n")
user = get_user_model().objects.get(username=name)
user.set_password(password)
user.save()
"""


class Site:
    """One installation. `settings` are environment variables, such as DATABASE_URL."""

    def __init__(self, folder, **settings):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
        self.environment = inherited | {"ROSTERWEB_DATA": str(self.folder / "data")} | settings
        self.url = self.process = None

    def attempt(self, *arguments, stdin=""):
        """Run a command to its end, whatever its exit status."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        (folder / "stdin").write_text(stdin)
        order = [[*map(str, arguments)], str(folder), PATIENCE_SECONDS]
        print(json.dumps(order), file=self._resident.stdin, flush=True)
        status = int(self._resident.stdout.readline())
        assert status != -signal.SIGALRM, f"{arguments} did not end"
        printed = ((folder / name).read_text() for name in ("stdout", "stderr"))
        return subprocess.CompletedProcess(arguments, status, *printed)

    @cached_property
    def _resident(self):
        program = [sys.executable, "-P", Path(__file__).with_name("resident.py")]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        process = subprocess.Popen(program, env=self.environment, text=True, **pipes)
        weakref.finalize(self, process.communicate)  # It ends with its input.
        return process

    def run(self, *arguments, stdin=""):
        """Run a command that must succeed, and return what it printed."""
        result = self.attempt(*arguments, stdin=stdin)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def add_user(self, name, role, password=None, person=None):
        """Return the new user's API token."""
        printed = self.run(
            "adduser", name, "--role", role, "--token", *(["--person", person] if person else [])
        )
        if password:
            self.run("shell", "--command", _SET_PASSWORD, stdin=f"{name}\n{password}")
        return printed.splitlines()[-1]

    def import_plan(self, plan):
        """Return the new period's id."""
        folder = Path(tempfile.mkdtemp(dir=self.folder)) / "plan"
        solver.write_plan(plan, folder)
        return int(self.run("import", folder).splitlines()[-1])

    def log(self, command):
        return (self.folder / f"{command}.log").read_text()

    @contextmanager
    def serving(self, *arguments):
        with self._running("serve", "--port", "0", *arguments, ready="Ctrl-C") as self.process:
            self.url = re.search(r"http://127\.0\.0\.1:\d+", self.log("serve"))[0]
            yield self

    def working(self):
        return self._running("worker", ready="Ctrl-C")

    def _running(self, command, *arguments, ready):
        log = self.folder / f"{command}.log"
        return running([*ROSTERWEB, command, *arguments], log=log, ready=ready, env=self.environment)

    def request(self, method, path, body=None, *, token):
        """Return the status and the body of an API call, decoded if it is JSON."""
        request = urllib.request.Request(
            self.url + path,
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"Token {token}", "Content-Type": "application/json"},
            method=method,
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            response = direct.open(request, timeout=PATIENCE_SECONDS)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            is_json = response.headers.get_content_type() == "application/json"
            return response.status, json.load(response) if is_json else response.read().decode()


def serve(folder, **settings):
    """A context manager for a Site that is being served at its `url`."""
    return Site(folder, **settings).serving()
