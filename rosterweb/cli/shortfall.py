"""What the commands say of seats that are open, or will be."""

import datetime as dt
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import solver
from rosterweb.cli.terminal import Terminal
from solver import Cover, Plan, Reason, Report, Roster, Shortage
from solver.explain.wording import listing
from solver.plan.duties import SeatKey
from solver.plan.stranded import strandings
from solver.text import Text

SEATS_LISTED = 8

IMPOSSIBLE = Text(
    "A full roster is impossible. Seats proven to stay open: at least {count}.",
    "不可能排滿：已證明至少會有 {count} 個缺額。",
)
_NOT_FOUND = Text(
    "A full roster was not found in the time; nothing proves that there is none.",
    "未能在時限內找到排滿的班表，但也沒有證明它不存在。",
)
_STRANDED = Text(
    "History leaves {people} away from base with no flights home. No solve can mend that: add the flights.",
    "歷史勤務使 {people} 停留在外站，且沒有航班能返回基地。再排班也無法解決，請加入返回的航班。",
)
_NOT_RULED_OUT = Text("No count rules out a full roster.", "就人力估算而言，仍有可能排滿。")
_SHORTAGE = Text("  [{number}] {dates} {message}", "  [{number}] {dates}　{message}")
OPEN_SEATS = Text("Open seats: {count}", "缺額：{count}")
_SEAT = Text("  {seat}: {count} open", "  {seat}：{count} 個缺額")
_ON_FLIGHT = Text("{date} {flight} from {origin}, {role}", "{date} {flight}（{origin} 起飛）{role}")
_IN_SHORTAGE = Text("{seat}, part of shortage [{number}]", "{seat}，屬於人力不足 [{number}]")
_WHO = Text(
    "What stops each person, with the rest of the roster as it is:",
    "在班表其餘部分不變的情況下，各人無法擔任的原因：",
)
_PLACES: dict[str, Text | str] = {
    "seat": "",
    "leader": Text("as leader: ", "組長："),
    "member": Text("as member: ", "成員："),
}
_COMMA = Text(", ", "，")
_MORE_SEATS = Text(
    "  and {count} more; `rosterweb check --json` explains them all",
    "  另有 {count} 個；`rosterweb check --json` 會逐一說明",
)
_MORE_SHORTAGES = Text("  and {count} more; --json lists them all", "  另有 {count} 筆；--json 會全部列出")
_TRY_ADVISE = Text(
    "`rosterweb advise` tries out what would fill them.", "`rosterweb advise` 可試算如何補足缺額。"
)


@dataclass(frozen=True)
class Shortfall:
    """The demands with open seats, the reasons for those that there was time to explain, and the proofs."""

    covers: tuple[Cover, ...]
    reasons: dict[Cover, tuple[Reason, ...]]
    shortages: Sequence[Shortage]
    least_open: int
    stranded: tuple[str, ...] = ()

    def proofs_of(self, cover: Cover) -> list[int]:
        """Which of the shortages take in these seats, the worst first."""
        found = (index for index, seats in enumerate(self._short_seats) if cover.seats.key in seats)
        return sorted(found, key=lambda index: -self.shortages[index].open)

    @cached_property
    def _short_seats(self) -> list[frozenset[SeatKey]]:
        """By key, since a roster's long duties may add relief seats to those that a shortage counts."""
        return [frozenset(seats.key for seats in shortage.seats) for shortage in self.shortages]


def shortfall_of(
    plan: Plan,
    roster: Roster,
    report: Report,
    shortages: Sequence[Shortage],
    *,
    bound: float = 0,
    most_seats: float = math.inf,
    seconds: float = math.inf,
) -> Shortfall:
    covers = tuple(cover for cover in report.cover if cover.open)
    deadline, reasons = time.monotonic() + seconds, {}
    for cover, why in solver.open_seats(plan, roster) if covers else ():
        reasons[cover] = why
        if len(reasons) >= most_seats or time.monotonic() > deadline:
            break
    least_open = max(solver.least_open(shortages), round(bound))
    return Shortfall(covers, reasons, shortages, least_open, tuple(strandings(plan)))


def span(first: dt.date, last: dt.date) -> str:
    return "..".join(map(str, dict.fromkeys((first, last))))


def warn(terminal: Terminal, shortages: Sequence[Shortage]) -> None:
    if shortages:
        terminal.tell(IMPOSSIBLE.format(count=solver.least_open(shortages)), "bold yellow")
    for line in _shortage_lines(shortages):
        terminal.tell(line, "yellow")


def _shortage_lines(shortages: Sequence[Shortage], cited: Sequence[int] = ()) -> list[Text]:
    """Those `cited` by index, and the worst of the rest."""
    worst = sorted(range(len(shortages)), key=lambda index: (index not in cited, -shortages[index].open))
    lines = [
        _SHORTAGE.format(number=index + 1, dates=span(found.date, found.last_date), message=found.text)
        for index, found in enumerate(shortages)
        if index in worst[:SEATS_LISTED]
    ]
    left_out = len(shortages) - len(lines)
    return [*lines, _MORE_SHORTAGES.format(count=left_out)] if left_out else lines


def _seat_name(seats: solver.Seats) -> Text | str:
    if seats.origin:
        return _ON_FLIGHT.format(date=seats.date, flight=seats.shift, origin=seats.origin, role=seats.role)
    return f"{seats.date} {seats.shift} {seats.role}".rstrip()


def _line_of(reason: Reason) -> object:
    """A flight's reasons take a line for each base, and one for each trip that would fill the seat."""
    return reason.place, reason.base, reason.trip, reason.kind == "too_long"


def seat_line(seats: solver.Seats, count: int) -> Text:
    return _SEAT.format(seat=_seat_name(seats), count=count)


def show_reasons(terminal: Terminal, reasons: Sequence[Reason]) -> None:
    for _, group in groupby(reasons, _line_of):
        alike = list(group)
        told = terminal.spell(_COMMA).join(reason.message(terminal.language) for reason in alike)
        terminal.print(f"      {terminal.spell(_PLACES[alike[0].place])}{told}", "dim")


def show_open_seats(terminal: Terminal, shortfall: Shortfall, *, solved: bool) -> None:
    """The proofs lead: who is busy at the time is only a symptom of a shortage."""
    if not shortfall.covers:
        return
    terminal.print(OPEN_SEATS.format(count=sum(cover.open for cover in shortfall.covers)), "bold yellow")
    if shortfall.stranded:
        terminal.print(_STRANDED.format(people=listing(shortfall.stranded)))
    if shortfall.least_open:
        terminal.print(IMPOSSIBLE.format(count=shortfall.least_open))
    elif not shortfall.stranded:
        terminal.print(_NOT_FOUND if solved else _NOT_RULED_OUT)
    listed = shortfall.covers[:SEATS_LISTED]
    cited = {cover: proofs[0] for cover in listed if (proofs := shortfall.proofs_of(cover))}
    for line in _shortage_lines(shortfall.shortages, list(cited.values())):
        terminal.print(line)
    terminal.print(_WHO)
    for cover in listed:
        line = seat_line(cover.seats, cover.open)
        terminal.print(_IN_SHORTAGE.format(seat=line, number=cited[cover] + 1) if cover in cited else line)
        show_reasons(terminal, shortfall.reasons.get(cover, ()))
    if rest := shortfall.covers[len(listed) :]:
        terminal.print(_MORE_SEATS.format(count=sum(cover.open for cover in rest)))
    terminal.print(_TRY_ADVISE)
    terminal.print()
