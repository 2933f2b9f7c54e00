"""Choosing at most one option for each person, with CP-SAT, one priority after another."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence

from ortools.sat.python import cp_model

from solver.plan.duties import SeatKey
from solver.plan.model import MEMBER_ROLE
from solver.plan.placement import is_member
from solver.repair.choice import Choice, Score
from solver.repair.ledger import Slot, Squad
from solver.repair.options import BREACH, Option
from solver.repair.pool import Pool

Sum = cp_model.LinearExpr


class Chooser:
    """`seconds()` is how long one search may take."""

    def __init__(self, pool: Pool, options: Iterable[Option], seconds: Callable[[], float]) -> None:
        self._pool, self._ledger, self._seconds = pool, pool.ledger, seconds
        self._model = model = cp_model.CpModel()
        self._picks = {option: model.new_bool_var("") for option in options}
        self._of: dict[str, list[Option]] = defaultdict(list)
        self._in_seat: dict[SeatKey, list[Sum]] = {key: [] for key in self._ledger.overfull}
        self._in_squad: dict[Squad, list[tuple[Slot, int, Option]]] = {s: [] for s in self._ledger.unsound}
        for slot in pool.vacancies:
            if not slot.is_member:
                self._in_seat.setdefault(slot.seat, [])
        for option in self._picks:
            self._of[option.person].append(option)
            for slot, amount in pool.changes[option].items():
                if not slot.is_member:
                    self._in_seat.setdefault(slot.seat, []).append(amount * self._picks[option])
                if slot.squad:
                    self._in_squad.setdefault(slot.team, []).append((slot, amount, option))
        for own in self._of.values():
            model.add_at_most_one(map(self._picks.__getitem__, own))

        self._is_alternative = False
        self._faults: list[Sum] = []
        self._missing: dict[SeatKey, cp_model.IntVar] = {}
        for key, terms in self._in_seat.items():
            self._count(key, self._ledger.filled(key) + Sum.sum(terms))
        for squad, moves in self._in_squad.items():
            self._keep_whole(squad, moves)
        untouched, seats = pool.examiner.untouched, self._ledger.placed.seats
        lacking = [(seats[key], seats[key].people_each * missing) for key, missing in self._missing.items()]
        unfilled = [(seat.key, people) for seat, people in lacking if seat.under_cost is None]
        self._tiers = [
            Sum.sum(self._faults)
            + self._total(lambda option: option.weight - untouched[option.person].weight)
            + sum(option.weight for option in untouched.values()),
            self._total(lambda option: len(option.unpinned)),
            Sum.sum([people for _, people in unfilled]),
            self._total(lambda option: option not in pool.called),
            Sum.sum([people for key, people in unfilled if key not in pool.troubled_seats]),
            self._total(lambda option: option in pool.called),
            Sum.sum([people for seat, people in lacking if seat.under_cost]),
        ]

    def _total(self, amount: Callable[[Option], int]) -> Sum:
        return Sum.weighted_sum(list(self._picks.values()), [int(amount(option)) for option in self._picks])

    def _at_most(self, amount: Sum | int, limit: int, room: int) -> None:
        """`room` is by how much it may be passed, at the price of a breach for each."""
        excess = self._model.new_int_var(0, max(0, room), "")
        self._model.add(amount - excess <= limit)
        self._faults.append(BREACH * excess)

    def _count(self, key: SeatKey, filled: Sum | int) -> None:
        ledger = self._ledger
        if (most := ledger.most(key)) is not None:
            self._at_most(filled, most, ledger.filled(key) - most)
        if target := ledger.target(key):
            missing = self._missing[key] = self._model.new_int_var(0, target, "")
            self._model.add(filled + missing >= target)

    def _keep_whole(self, squad: Squad, moves: Sequence[tuple[Slot, int, Option]]) -> None:
        """One leader and all the members, or nobody."""
        ledger, model, rows = self._ledger, self._model, self._ledger.members(squad)
        is_to_mend = squad in ledger.unsound

        def moved(test: Callable[[Slot, Option], bool]) -> Sum:
            return Sum.sum(
                [amount * self._picks[option] for slot, amount, option in moves if test(slot, option)]
            )

        members = sum(map(is_member, rows)) + moved(lambda slot, _: slot.role == MEMBER_ROLE)
        leaders = sum(not is_member(row) for row in rows) + moved(lambda slot, _: slot.role != MEMBER_ROLE)
        seats = ledger.seats_of(squad)
        if rows and not is_to_mend and not ledger.placed.is_whole(rows):
            # It was let stand as it is, so it must only get no worse.
            model.add(moved(lambda slot, _: slot.role == MEMBER_ROLE) == 0)
            model.add(moved(lambda slot, _: slot.role != MEMBER_ROLE) == 0)
        else:
            is_broken = model.new_bool_var("") if rows else model.new_constant(0)
            self._faults.append(BREACH * is_broken)
            model.add(leaders <= int(seats is not None)).only_enforce_if(~is_broken)
            model.add(members == (seats.squad - 1 if seats else 0) * leaders).only_enforce_if(~is_broken)
        for foes in ledger.foes:
            there = sum(row.person in foes for row in rows)
            joining = moved(lambda _, option, foes=foes: option.person in foes)  # type: ignore[misc]
            self._at_most(there + joining, 1 if is_to_mend else max(1, there), (there - 1) * is_to_mend)

    def forbid(self, options: Collection[Option]) -> None:
        """Never all of these together."""
        if all(option in self._picks for option in options):
            self._model.add_bool_or([~self._picks[option] for option in options])

    def differ_from(self, choice: Choice) -> None:
        """Later choices leave no more wrong or open, and spare someone whom this one called on."""
        self._is_alternative = True
        for name, tier, value in zip(Score._fields, self._tiers, choice.score, strict=True):
            if name in ("faults", "unpinned", "open", "displaced"):
                self._model.add(tier <= value)
        if people := [option.person for option in choice.options if option.person not in self._pool.broken]:
            self._model.add(Sum.sum([self._picks[o] for p in people for o in self._of[p]]) < len(people))
            return
        fills_more = self._model.new_bool_var("")
        self._model.add(self._tiers[-1] <= choice.score.short - 1).only_enforce_if(fills_more)
        self._model.add_bool_or([fills_more, *(~self._picks[option] for option in choice.options)])

    def best(self, hint: Iterable[Option], tastes: Iterable[Callable[[Option], int]] = ()) -> Choice | None:
        """`tastes` decide among equal scores. None if there is no choice left, or no time to find one."""
        model, solver, chosen = self._model.clone(), None, set(hint)
        tiers = self._tiers
        if self._is_alternative:
            # The best choice may leave a seat with an `under_cost` short, so the others show how to fill it.
            tiers = [*tiers[:3], tiers[-1], *tiers[3:-1]]
        telling = (taste for taste in tastes if any(map(taste, self._picks)))
        for place, tier in enumerate([*tiers, *map(self._total, telling)]):
            if solver is None or place >= len(tiers) or solver.value(tier):
                model.clear_hints()
                model.proto.solution_hint.vars.extend(pick.index for pick in self._picks.values())
                model.proto.solution_hint.values.extend(int(option in chosen) for option in self._picks)
                model.minimize(tier)
                if not (solved := self._solved(model)):
                    break
                solver, values = solved, list(solved.response_proto.solution)
                chosen = {option for option, pick in self._picks.items() if values[pick.index]}
            model.add(tier <= solver.value(tier))
        if solver is None:
            return None
        score = Score(*map(solver.value, self._tiers))
        short = (key for key, missing in self._missing.items() if solver.value(missing))
        vacant = tuple(Slot(*key) for key in short if not self._ledger.placed.seats[key].squad)
        return Choice(tuple(option for option in self._picks if option in chosen), score, vacant)

    def _solved(self, model: cp_model.CpModel) -> cp_model.CpSolver | None:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = self._seconds()
        solver.parameters.num_workers = 1
        # Its own handler would abort the process when the search is off the main thread.
        solver.parameters.catch_sigint_signal = False
        solver.parameters.linearization_level = 2
        # These models are solved sooner than they are probed.
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        return solver if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
