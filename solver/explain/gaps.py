"""How far a result may be from the best."""

_TOLERANCE = 1e-6


def gap(value: float, bound: float) -> float | None:
    """(value - bound) / bound: 0 at a proven optimum, and None for any other value over a bound of 0."""
    if value - bound <= _TOLERANCE:
        return 0
    return (value - bound) / bound if bound > _TOLERANCE else None
