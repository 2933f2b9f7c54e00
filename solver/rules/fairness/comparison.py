"""A sharing's unevenness in arrays, quick enough to work out after every edit and for every candidate."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np
from numpy.typing import NDArray

from solver.plan.duties import Line
from solver.plan.placement import Placement
from solver.rules.fairness.measures import Counting
from solver.rules.primitives import Form

Figures = NDArray[np.float64]


class Comparison:
    """`groups` give each person who is compared their part of a full share, and their lead at the start."""

    def __init__(
        self,
        counting: Counting,
        form: Form,
        tolerance: float,
        origin: float,
        groups: Iterable[Mapping[str, tuple[float, float]]],
    ) -> None:
        self._count, self._form, self._tolerance, self._origin = counting.on_line, form, tolerance, origin
        self._groups: list[tuple[list[str], Figures, Figures]] = []
        for group in groups:
            parts, leads = np.array(list(group.values())).T
            self._groups.append((list(group), parts, leads))

    def excess(self, placed: Placement, asker: object) -> float:
        """Beyond the tolerance, over all groups. Each line's amount is remembered for the `asker`."""
        return sum(self._excess(figures) for figures in self._figures(placed, asker))

    def effect(self, placed: Placement, asker: object) -> Callable[[Line], float]:
        """How `excess` rises if a line replaces its person's. Nobody's figure rests on another's line."""
        places: dict[str, tuple[int, tuple[Figures, float, Figures, Figures]]] = {}
        for (people, parts, leads), figures in zip(self._groups, self._figures(placed, asker), strict=True):
            group = figures, self._excess(figures), parts, leads
            places |= {person: (place, group) for place, person in enumerate(people)}

        def rise(line: Line) -> float:
            if line.person.id not in places:
                return 0
            place, (figures, excess, parts, leads) = places[line.person.id]
            changed = figures.copy()
            changed[place] = self._origin + (self._count(line) + leads[place] - self._origin) / parts[place]
            return self._excess(changed) - excess

        return rise

    def _figures(self, placed: Placement, asker: object) -> Iterable[Figures]:
        for people, parts, leads in self._groups:
            lines = map(placed.lines.__getitem__, people)
            amounts = np.array([line.memo.get(asker, self._count, line) for line in lines], dtype=float)
            yield self._origin + (amounts + leads - self._origin) / parts

    def _excess(self, figures: Figures) -> float:
        floor = figures.min() if self._form is Form.RANGE else 0
        actual = abs(figures - figures.mean()) if self._form is Form.BAND else figures.max() - floor
        return float(np.maximum(0, actual - self._tolerance).sum())
