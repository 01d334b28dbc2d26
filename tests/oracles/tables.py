"""Compare converted tables with an independent calculation by pint.

usage: tables.py BINARY [FILE_OR_FOLDER...]

Each table is converted to several sets of default units. Before and after, every number that has a
unit must be the same quantity, on logarithmic rows too, and every other cell must be the same text.
A workbook is compared with the text that is made of it, and an xlsx one also with openpyxl's cells.
A workbook that is written must give openpyxl the same cells as it gives unitcalc, and as the
converted text of the workbook that it was made of.
"""

import csv
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import openpyxl
import pint

ROOT = Path(__file__).resolve().parents[2]
TARGETS = [
    ["--preset", "neuron"],
    ["--preset", "si"],
    ["-u", "nM", "-u", "ms", "-u", "kcal", "-u", "mol", "-u", "lb", "-u", "degF"],
]
VALUE = re.compile(
    r"(.*:)?(default|initial|prior|data|error|unconstrained(geometric)?)?"
    r"(value|size|mean|median|mode|stdv?|stddev|sd|min|max|(lower|upper)(bound)?)|.*:(linspace|log10|log2)"
)
SPREAD = re.compile(r"(stdv?|stddev|sd)\b")
BASES = {"log10": 10.0, "log2": 2.0, "ln": math.e, "natural logarithm": math.e}
TITLE_UNIT = re.compile(r"\bUnit\s*=\s*['\"‘]+([^'\"’]*)")
HEADER_UNIT = re.compile(r"(.+?) [(\[](.*?)(?::(Log10))?[)\]](:\w+)?")

UNITS = pint.UnitRegistry()
for line in ("gDW = gram", "molarity = molar"):
    UNITS.define(line)


@cache
def unit_of(text: str, is_sbtab: bool) -> pint.Unit | None:
    if is_sbtab:
        text = (
            re.sub(r"_inverse", "^-1", text)
            .replace("_squared", "^2")
            .replace("_per_", "/")
            .replace("_", "*")
        )
        above, *below = text.split("/")
        text = above + "".join(f"/({part})" for part in below)
    try:
        return UNITS.Unit(text) if text else None
    except Exception:  # noqa: BLE001 - pint fails on prose in many ways
        return None


@dataclass
class Cell:
    line: int
    text: str
    unit: str = ""
    is_sbtab: bool = True
    base: float | None = None
    is_spread: bool = False
    may_stay: bool = False

    def in_base_units(self) -> tuple[float, object] | None:
        unit = unit_of(self.unit, self.is_sbtab)
        try:
            number = float(self.text.replace(",", "."))
        except ValueError:
            return None
        if unit is None or not math.isfinite(number):
            return None
        zero, one, value = (
            UNITS.Quantity(size, unit).to_base_units().magnitude for size in (0, 1, number)
        )
        if self.base:
            return number + (0 if self.is_spread else math.log(one, self.base)), unit.dimensionality
        return number * (one - zero) if self.is_spread else value, unit.dimensionality


def cells_of(text: str) -> Iterator[Cell]:
    """Every cell of data, but for units."""
    header: list[str] = []
    title, separator = "", "\t"
    for number, line in enumerate(text.splitlines(), 1):
        if line.lstrip('"').startswith("!!"):
            header, title = [], "".join(TITLE_UNIT.findall(line)[:1])
        elif line.startswith("%") or not line.strip():
            yield Cell(number, line)
        elif not header:
            separator = max("\t;,", key=line.count)
            header = [
                name.strip().lstrip("!") for name in next(csv.reader([line], delimiter=separator))
            ]
        else:
            cells = next(csv.reader([line], delimiter=separator))
            row = {name.lower(): cell.strip() for name, cell in zip(header, cells, strict=False)}
            for name, cell in zip(header, cells, strict=False):
                if name.lower() != "unit":
                    yield data_cell(Cell(number, cell), name, row, title)


def data_cell(cell: Cell, name: str, row: dict[str, str], title: str) -> Cell:
    key = name.lower()
    cell.is_spread = bool(SPREAD.search(key))
    cell.base = (
        None
        if key.endswith(":linspace")
        else BASES.get(key.split(":")[-1], BASES.get(row.get("scale", "")))
    )
    if own := HEADER_UNIT.fullmatch(name):
        cell.unit, cell.is_sbtab, cell.base = own[2], False, own[3] and 10.0
    elif VALUE.fullmatch(key) and "geometricstd" not in key:
        cell.unit = row.get("unit") or title
    elif title and "geometricstd" not in key:
        # Whether such a column holds values is a judgement; if it changes, it must change rightly.
        cell.unit, cell.may_stay = title, not key.startswith(("rep", "emc", "aerobic", "total"))
    return cell


def table(binary: str, path: Path, options: list[str]) -> str:
    run = subprocess.run(
        [binary, "--no-config", "table", path, *options], capture_output=True, check=False
    )
    if run.returncode > 1:
        raise SystemExit(f"{path}: {run.stderr.decode()}")
    return run.stdout.decode(errors="replace")


def compare_workbook(path: Path, text: str) -> Iterator[str]:
    def plain(value: object) -> object:
        try:
            return float(str(value))
        except ValueError:
            return str(value).strip().upper()

    sheets = openpyxl.load_workbook(path, data_only=True, read_only=True)
    theirs = [
        plain(cell)
        for sheet in sheets
        for row in sheet.values
        for cell in row
        if cell not in (None, "")
    ]
    ours = [
        plain(cell)
        for row in csv.reader(text.splitlines(True), delimiter="\t")
        for cell in row
        if cell
    ]
    if str(ours) != str(theirs):
        yield f"{path}: its cells are not those that openpyxl reads"


def compare_written(binary: str, path: Path) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        written = Path(folder) / f"{path.stem}.xlsx"
        table(binary, path, [*TARGETS[1], "-o", str(written)])
        if not written.exists():
            # A table with a value that would stand under the wrong unit is not written.
            if path.is_relative_to(ROOT):
                yield f"{path}: no workbook is written"
            return
        yield from compare_workbook(written, table(binary, written, []))
        if path.suffix == ".xlsx":
            yield from compare_workbook(written, table(binary, path, TARGETS[1]))


def main() -> int:
    binary, *further = sys.argv[1:]
    places = [*sorted((ROOT / "tests/tables").glob("*.?sv")), *map(Path, further)]
    paths = [
        path
        for place in places
        for path in (sorted(place.rglob("*")) if place.is_dir() else [place])
    ]
    paths = [path for path in paths if path.suffix in (".tsv", ".csv", ".xlsx", ".ods")]
    faults: list[str] = []
    for workbook in sorted((ROOT / "tests/tables/cases").glob("*.xlsx")):
        faults += compare_written(binary, workbook)
    changed = logarithms = 0
    for path in paths:
        is_text = path.suffix.endswith("sv")
        before = path.read_bytes().decode(errors="replace") if is_text else table(binary, path, [])
        if path.suffix == ".xlsx":
            faults += compare_workbook(path, before)
        faults += compare_written(binary, path)
        olds = list(cells_of(before))
        for options in TARGETS:
            for old, new in zip(olds, cells_of(table(binary, path, options)), strict=True):
                if old.text == new.text and (
                    old.unit == new.unit or old.may_stay or not old.in_base_units()
                ):
                    continue
                changed, logarithms = changed + 1, logarithms + bool(old.base)
                left, right = old.in_base_units(), new.in_base_units()
                margin = 1e-12 if old.base else 0
                if not (
                    left
                    and right
                    and left[1] == right[1]
                    and math.isclose(left[0], right[0], rel_tol=1e-12, abs_tol=margin)
                ):
                    faults.append(
                        f"{path}:{old.line}: {old.text} {old.unit} became {new.text} {new.unit}"
                    )
    print(*faults, sep="\n")
    print(
        f"{changed} conversions in {len(paths)} files, {logarithms} logarithmic: {len(faults)} disagreements"
    )
    return 1 if faults or not logarithms else 0


if __name__ == "__main__":
    sys.exit(main())
