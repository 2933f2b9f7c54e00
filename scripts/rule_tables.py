"""Rewrites the tables of docs/rules.md from the catalogues of rules and objectives."""

import re
from collections.abc import Iterable
from pathlib import Path

from pydantic.fields import FieldInfo

from solver.objectives import OBJECTIVES, Objective
from solver.rules import RULES, Rule
from solver.spec import Spec


def _parameter(name: str, field: FieldInfo) -> str:
    if field.is_required():
        return f"`{name}`"
    if name == "model":
        return f'`model = "{field.default}"`'
    return f"[`{name}` = {field.default}]" if field.default else f"[`{name}`]"


def _table(catalogue: Iterable[type[Spec]], base: type[Spec]) -> str:
    header = ["kind", "name on screen", "parameters", "meaning"] + ["if soft, costs each"] * (base is Rule)
    rows = [header, ["---"] * len(header)]
    for spec in catalogue:
        own = [(n, f) for n, f in spec.model_fields.items() if n not in base.model_fields or f.is_required()]
        own.sort(key=lambda entry: (entry[0] != "model", not entry[1].is_required()))
        parameters = ", ".join(_parameter(*entry) for entry in own)
        rows.append([f"`{spec.kind}`", f"{spec.title.en}<br>{spec.title.zh}", parameters, spec.meaning.en])
        if issubclass(spec, Rule):
            rows[-1].append(spec.charged_for.en)
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def refreshed(page: str) -> str:
    for name, table in {"rules": _table(RULES, Rule), "objectives": _table(OBJECTIVES, Objective)}.items():
        before, opening, _, closing, after = re.split(f"(<!-- /?generated: {name} -->)", page)
        page = f"{before}{opening}\n{table}\n{closing}{after}"
    return page


if __name__ == "__main__":
    path = Path(__file__).parents[1] / "docs/rules.md"
    path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
