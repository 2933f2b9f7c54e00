"""Runs a command that needs no database, and turns how it ends into an exit status."""

import os
import signal
import sys
import threading
import traceback
from contextlib import suppress

from rosterweb.cli.exits import Exit
from rosterweb.cli.options import parse_options


def run(command: str, arguments: list[str], started: float) -> Exit:
    earlier = set(threading.enumerate())
    status = _run(command, arguments, started)
    if any(not thread.daemon for thread in set(threading.enumerate()) - earlier):
        # All is written. Waiting for an engine that is slow to stop would only overrun the time limit.
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(status)
    return status


def _run(command: str, arguments: list[str], started: float) -> Exit:
    stop = threading.Event()
    if command in ("solve", "repair", "advise"):
        _stop_on_signals(stop)
    options = parse_options(command, arguments)
    try:
        from rosterweb.cli import commands
        from rosterweb.cli.terminal import Terminal
        from solver import InputError

        terminal = Terminal(options.language)
        try:
            if command == "solve":
                return commands.solve(options, terminal, started, stop)
            if command == "repair":
                return commands.repair(options, terminal, started, stop)
            if command == "advise":
                return commands.advise(options, terminal, started, stop)
            return commands.check(options, terminal) if command == "check" else commands.prepare(terminal)
        except InputError as error:
            terminal.refuse(error.problems)
            return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except Exception:
        traceback.print_exc()
        return Exit.CRASHED


def _stop_on_signals(stop: threading.Event) -> None:
    signals = (signal.SIGINT, signal.SIGTERM)

    def handle(*_: object) -> None:
        # A second Ctrl-C must not cost the roster that the first is about to save.
        for number in signals:
            signal.signal(number, signal.SIG_IGN)
        stop.set()

    for number in signals:
        signal.signal(number, handle)
