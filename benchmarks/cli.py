"""`python -m benchmarks`."""

import argparse
import math
import sys
from pathlib import Path

from benchmarks import BenchmarkError, curtois, flight_table, page, plans, runner, table
from benchmarks.results import Engine, read_runs
from solver import InputError, Plan, write_plan


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        return int(options.command(options))
    except (BenchmarkError, InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted. The same command carries on from here.", file=sys.stderr)
        return 130


def _build(options: argparse.Namespace) -> int:
    return _write(plans.build(options.scale), options.folder)


def _build_airline(options: argparse.Namespace) -> int:
    return _write(plans.build_airline(), options.folder)


def _convert(options: argparse.Namespace) -> int:
    return _write({curtois.name_of(file): curtois.read_instance(file) for file in options.files}, options.out)


def _write(named: dict[str, Plan], folder: Path) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    for name, plan in named.items():
        write_plan(plan, folder / name)
        print(f"{folder / name}: {len(plan.people)} people, {plan.days} days")
    return 0


def _run(options: argparse.Namespace) -> int:
    folders = runner.find_plans(options.folders, options.only)
    engines = options.engines or list(Engine)
    sound = runner.run_all(folders, engines, options.seeds, options.time_limit, options.results)
    return 0 if sound else 1


def _table(options: argparse.Namespace) -> int:
    if not (runs := read_runs(options.results)):
        raise BenchmarkError(f"{options.results}: holds no runs")
    sections = {
        (kind.BEGIN, kind.END): kind.render(own)
        for kind, has_flights in ((table, False), (flight_table, True))
        if (own := [run for run in runs if run.has_flights == has_flights])
    }
    if options.write:
        page.write_into(options.write, sections)
    else:
        print("\n\n".join(sections.values()))
    return 0


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be a whole number, 1 or more")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("must be a number of seconds above 0")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="See docs/benchmarks.md.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    build = commands.add_parser("build", help="write the controller, pilot and maintenance plans")
    build.add_argument("folder", type=Path)
    build.add_argument("--scale", type=_count, default=1, metavar="N", help="N times the people and demand")
    build.set_defaults(command=_build)

    airline = commands.add_parser("build-airline", help="write the generated airline's plans")
    airline.add_argument("folder", type=Path)
    airline.set_defaults(command=_build_airline)

    convert = commands.add_parser("convert-curtois", help="turn Curtois and Qu's instances into plans")
    convert.add_argument("files", type=Path, nargs="+")
    convert.add_argument("--out", type=Path, required=True, metavar="FOLDER")
    convert.set_defaults(command=_convert)

    run = commands.add_parser("run", help="solve plans, and add each run to a file of results")
    run.add_argument("folders", type=Path, nargs="+", help="plans, or folders of plans")
    run.add_argument("--results", type=Path, required=True, metavar="FILE", help="runs in it are skipped")
    run.add_argument("--seeds", type=_count, default=3, metavar="N", help="seeds 0 to N-1; 3 by default")
    run.add_argument(
        "--only", action="append", default=[], metavar="PATTERN", help="such as 'pilots-*'; repeatable"
    )
    run.add_argument("--time-limit", type=_seconds, metavar="S", help="in place of each plan's own")
    engines = run.add_mutually_exclusive_group()
    engines.add_argument("--no-baseline", dest="engines", action="store_const", const=[Engine.ROSTERWEB])
    engines.add_argument("--only-baseline", dest="engines", action="store_const", const=list(Engine)[1:])
    engines.add_argument(
        "--engine", dest="engines", action="append", type=Engine, choices=list(Engine), help="repeatable"
    )
    run.set_defaults(command=_run)

    tabulate = commands.add_parser("table", help="print the results as Markdown")
    tabulate.add_argument("results", type=Path)
    tabulate.add_argument("--write", type=Path, metavar="PAGE", help="replace the tables of a page")
    tabulate.set_defaults(command=_table)
    return parser
