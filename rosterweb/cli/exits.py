"""Exit statuses, which scripts rely on."""

from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    VIOLATIONS = 1
    BAD_INPUT = 2
    # Python's own status for a crash is 1, which would pass for a roster with violations.
    CRASHED = 70
    INTERRUPTED = 130
