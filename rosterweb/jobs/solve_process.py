"""A solve in a process of its own, which can crash, hog memory or be killed without harming the server.

Both ends are here, and neither uses Django. The parent pickles one `Order` to the child's standard
input, and later sends one byte to ask it to stop. The child pickles back its progress, then an
`_Answer` or an `InputError`. The child exits when its input closes, so it dies with its parent.
"""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Literal

import solver
from solver.errors import InputError

# How long a solve that was asked to stop has to answer, before its last progress is taken instead.
STOP_GRACE_SECONDS = 5.0
_POLL_SECONDS = 0.1
_IMPORT_ROOT = Path(__file__).parents[2]
_MAIN = f"from {__name__} import main; main()"


@dataclass(frozen=True)
class Order:
    """A call of one of the solver's functions that take `on_progress` and `stop`."""

    function: Literal["solve", "advise"]
    arguments: tuple[object, ...]
    options: dict[str, object]


@dataclass(frozen=True)
class _Answer:
    value: object


class SolverCrashError(Exception):
    """The process ended with no answer. A negative status is the signal that killed it."""

    def __init__(self, exit_status: int) -> None:
        super().__init__(exit_status)
        self.exit_status = exit_status


def run_in_subprocess(
    order: Order, *, on_progress: Callable[[Any], None], should_stop: Callable[[], bool]
) -> Any:
    """The call's result, or None if it did not heed a stop. Raises its InputError, or SolverCrashError."""
    child = _start_python(_MAIN, subprocess.PIPE)
    assert child.stdin is not None
    messages: queue.SimpleQueue[object] = queue.SimpleQueue()
    threading.Thread(target=_read_messages, args=(child.stdout, messages), daemon=True).start()
    give_up_at: float | None = None
    try:
        _tell(child.stdin, pickle.dumps(order))
        while give_up_at is None or time.monotonic() < give_up_at:
            if give_up_at is None and should_stop():
                _tell(child.stdin, b"\n")
                give_up_at = time.monotonic() + STOP_GRACE_SECONDS
            try:
                message = messages.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            match message:
                case _Answer():
                    return message.value
                case InputError():
                    raise message
                case None:
                    with suppress(subprocess.TimeoutExpired):
                        child.wait(STOP_GRACE_SECONDS)
                    child.kill()
                    raise SolverCrashError(child.wait())
                case _:
                    on_progress(message)
        return None
    finally:
        child.kill()
        child.wait()
        with suppress(OSError):
            child.stdin.close()


@contextmanager
def preparing_solver() -> Iterator[None]:
    """Compile the solver in the background, so that the first job need not. It is quick if done before."""
    child = _start_python("import solver; solver.prepare()", subprocess.DEVNULL)
    threading.Thread(target=child.wait, daemon=True).start()
    try:
        yield
    finally:
        child.kill()


def _start_python(code: str, pipes: int) -> subprocess.Popen[bytes]:
    # In a session of its own, the child does not hear the Ctrl-C that is meant for its parent.
    return subprocess.Popen(
        [sys.executable, "-c", code], stdin=pipes, stdout=pipes, cwd=_IMPORT_ROOT, start_new_session=True
    )


def _tell(pipe: IO[bytes], data: bytes) -> None:
    with suppress(OSError):  # A dead child is noticed where its messages end.
        pipe.write(data)
        pipe.flush()


def _read_messages(pipe: IO[bytes], messages: queue.SimpleQueue[object]) -> None:
    try:
        with pipe, suppress(EOFError, pickle.UnpicklingError):
            while True:
                messages.put(pickle.load(pipe))
    finally:
        messages.put(None)


def main() -> None:
    # Whatever a library prints must not land among the messages.
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # A reader of its own: Python cannot shut down while a thread is blocked on sys.stdin.
    from_parent = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    stop = threading.Event()
    # A service manager signals every process of a service at once.
    signal.signal(signal.SIGTERM, lambda *_: stop.set())

    def send(message: object) -> None:
        _tell(channel, pickle.dumps(message))

    def obey_parent() -> None:
        while from_parent.read(1):
            stop.set()
        os._exit(1)

    order: Order = pickle.load(from_parent)
    threading.Thread(target=obey_parent, daemon=True).start()
    try:
        call = getattr(solver, order.function)
        send(_Answer(call(*order.arguments, **order.options, on_progress=send, stop=stop)))
    except InputError as error:
        send(error)
