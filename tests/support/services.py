"""Real PostgreSQL and Redis servers on loopback, each in a temporary folder. Both yield their URL."""

import os
import secrets
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support import system
from tests.support.processes import free_port, running


@contextmanager
def postgres():
    programs = Path(system.require("postgresql")).resolve().parent
    port, password = free_port(), secrets.token_hex()
    with tempfile.TemporaryDirectory(prefix="rosterweb-postgres-") as name:
        folder = Path(name)
        (folder / "password").write_text(password)
        options = {"cwd": folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            options["user"] = "nobody"
            for path in (folder, folder / "password"):
                shutil.chown(path, "nobody")
        create = ["--username=rosterweb", "--pwfile=password", "--auth=scram-sha-256", "--no-sync"]
        create += ["--encoding=UTF8", "--locale=C", "data"]
        subprocess.run([programs / "initdb", *create], check=True, stdout=subprocess.DEVNULL, **options)
        # -k: no Unix socket. -F: no fsync.
        start = [programs / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", "", "-F"]
        with running(start, log=folder / "log", ready="ready to accept connections", **options):
            yield f"postgres://rosterweb:{password}@127.0.0.1:{port}/postgres"


@contextmanager
def redis():
    program, port = system.require("redis-server"), free_port()
    with tempfile.TemporaryDirectory(prefix="rosterweb-redis-") as name:
        start = [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
        with running(start, log=Path(name) / "log", ready="Ready to accept connections", cwd=name):
            yield f"redis://127.0.0.1:{port}/0"
