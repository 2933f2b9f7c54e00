"""What the tables of results share: their Markdown, and their place in a page."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from benchmarks import BenchmarkError
from benchmarks.results import Failure, Run

NOTHING = "—"
_FAILURES: dict[str, str] = {
    Failure.OVERRAN: "out of time",
    Failure.OUT_OF_MEMORY: "out of memory",
    Failure.CRASHED: "crashed",
}
_LEFT_ALIGNED = ("plan", "objective", "method")


def write_into(page: Path, sections: Mapping[tuple[str, str], str]) -> None:
    """Put each text between its two marker lines. The rest of the page stays as it is."""
    text = page.read_text(encoding="utf-8")
    for (opening, closing), tables in sections.items():
        before, begin, rest = text.partition(opening)
        _, end, after = rest.partition(closing)
        if not (begin and end):
            raise BenchmarkError(f"{page}: needs the line {opening} and, after it, {closing}")
        text = f"{before}{opening}\n\n{tables}\n\n{closing}{after}"
    page.write_text(text, encoding="utf-8")


def by_machine(runs: Iterable[Run]) -> dict[str, list[Run]]:
    """Under the sentence that names it."""
    machines = defaultdict(list)
    for run in runs:
        cpu, cores = run.trial.cpu, run.trial.cores
        machines[f"Measured on {cores} {'core' if cores == 1 else 'cores'}: {cpu}."].append(run)
    return machines


def failure(run: Run) -> str:
    """Why a run has no legal roster."""
    return _FAILURES.get(run.status, "none legal")


def number(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def percent_over(value: float, base: float) -> str:
    percent = (value / base - 1) * 100
    return f"{percent:.{1 if abs(percent) >= 1 else 2}f} %"


def markdown(headings: list[str], rows: list[list[str]]) -> str:
    def line(cells: list[str]) -> str:
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"

    rule = "|" + "".join("---|" if heading in _LEFT_ALIGNED else "--:|" for heading in headings)
    return "\n".join([line(headings), rule, *map(line, rows)])
