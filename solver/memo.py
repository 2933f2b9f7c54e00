"""What has been worked out from something that never changes, so that a check after an edit can skip it."""

from collections.abc import Callable
from typing import Any, TypeVar

Found = TypeVar("Found")


class Memo:
    def __init__(self) -> None:
        self._found: dict[int, tuple[object, Any]] = {}

    def get(self, asker: object, work_out: Callable[..., Found], *arguments: object) -> Found:
        """One answer for each asker, by identity: hashing a rule would cost more than most answers do."""
        if (entry := self._found.get(id(asker))) is None:
            entry = self._found[id(asker)] = asker, work_out(*arguments)
        found: Found = entry[1]
        return found
