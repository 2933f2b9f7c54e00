"""Starting, waiting for and stopping the processes that tests need."""

import signal
import socket
import subprocess
import time
from contextlib import contextmanager

# Only a guard against hanging for ever: no test measures speed.
PATIENCE_SECONDS = 120


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(probe, what):
    """Call `probe` until it returns something true, and return that."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}")
        time.sleep(0.05)
    return result


@contextmanager
def running(command, *, log, ready, **options):
    """Run `command` in the background, from when its log holds `ready` until the block ends."""
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.STDOUT, **options
        )

    def is_ready():
        if process.poll() is not None:
            raise RuntimeError(f"{command} ended with status {process.returncode}:\n{log.read_text()}")
        return ready.encode() in log.read_bytes()

    try:
        wait_for(is_ready, f"{ready!r} in {log}")
        yield process
    finally:
        process.send_signal(signal.SIGINT)
        try:
            process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            raise
