"""How far a result may be from the best."""

_TOLERANCE = 1e-6


def gap(value: float, bound: float) -> float:
    """The share of the value that is not proven necessary: 0 at a proven optimum, and 1 at a bound of 0."""
    return 0 if value - bound <= _TOLERANCE else (value - bound) / max(abs(value), abs(bound))
