import argparse
import errno
import gc
import logging
import socket
import threading
from contextlib import suppress
from typing import Any

import waitress
from django.core.management import call_command
from django.core.management.base import CommandError, CommandParser
from django.core.wsgi import get_wsgi_application

from rosterweb.commands import BAD_INPUT, DataCommand
from rosterweb.jobs.runner import tending_jobs
from rosterweb.rosters.judged import warm_up

_THREADS = 8
# By default, the objects of one large calendar set off collections that take longer than making it.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


class Command(DataCommand):
    help = "Migrate the database, then serve the application and, unless REDIS_URL is set, run its jobs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
        parser.add_argument("--port", default=8000, type=_port, help="0 picks one (default: %(default)s)")
        parser.add_argument("--demo", action="store_true", help="first load the demo if the site is empty")

    def handle(self, *args: Any, **options: Any) -> None:
        with suppress(KeyboardInterrupt):  # Even while it migrates or loads the demo.
            super().handle(*args, **options)

    def run(self, **options: Any) -> None:
        with _listen(options["host"], options["port"]) as listener:
            if options["demo"]:
                call_command("demo", if_empty=True, stdout=self.stdout)
            # Left to itself, waitress drops X-Forwarded-Proto; the settings decide whether to believe it.
            server = waitress.create_server(
                get_wsgi_application(),
                sockets=[listener],
                threads=_THREADS,
                ident="Rosterweb",
                clear_untrusted_proxy_headers=False,
                asyncore_use_poll=True,
            )
            logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # It warns whenever a request waits.
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            threading.Thread(target=warm_up, name="warm-up", daemon=True).start()
            with tending_jobs():
                self.stdout.write(f"Rosterweb is at {_address(listener)}\nPress Ctrl-C to stop.")
                self.stdout.flush()
                server.run()


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 65535")
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = (
                f"Port {port} on {host} is in use. Stop what is using it, or choose another with --port."
            )
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}"
        raise CommandError(message, returncode=BAD_INPUT) from error


def _address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = _ANY_ADDRESS.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
