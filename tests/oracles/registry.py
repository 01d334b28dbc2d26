#!/usr/bin/env python3
"""Compare the built-in units and constants with pint, GNU units and scipy.constants.

Usage: registry.py BINARY

Every spelling that a tool shares with the registry must have the same value and dimension there,
unless registry.toml, beside this script, settles the disagreement. A record there that settles
nothing is a failure too.
"""

import json
import math
import re
import subprocess
import sys
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import pint
from scipy import constants

RECORDS = Path(__file__).with_suffix(".toml")
REGISTRY = Path(__file__).parents[2] / "units.toml"

# The tools count angles and bits as plain numbers, so only these dimensions can be compared.
BASES = ("kg", "m", "s", "A", "K", "mol", "cd")
# Room for the rounding of floats along a chain of definitions.
TOLERANCE = 1e-12
# A measured value that is derived from rounded inputs may stray by this share of its uncertainty.
SHARE_OF_UNCERTAINTY = 0.5
# Uncertainties are published to two digits.
UNCERTAINTY_TOLERANCE = 0.03


@dataclass(frozen=True)
class Value:
    """A quantity in coherent SI units."""

    number: float
    dimension: tuple[float, ...]
    uncertainty: float | None = None

    @classmethod
    def of(cls, number: float, powers: dict[str, Any]) -> "Value":
        return cls(float(number), tuple(float(powers.get(base, 0)) for base in BASES))

    def with_uncertainty(self, uncertainty: float) -> "Value":
        return Value(self.number, self.dimension, uncertainty)

    def distance(self, other: "Value") -> float:
        """The relative difference, which is infinite between unlike dimensions."""
        if self.dimension != other.dimension:
            return math.inf
        return abs(other.number / self.number - 1)

    def __str__(self) -> str:
        powers = (f"{b}^{p:g}" for b, p in zip(BASES, self.dimension, strict=True) if p)
        return " ".join([f"{self.number:.15g}", *powers])


@dataclass(frozen=True)
class Spelling:
    """One way to write an entry, with the value that the calculator gives for it."""

    text: str
    entry: str
    value: Value


class Calculator:
    def __init__(self, binary: str) -> None:
        self.binary = binary

    def run(self, arguments: list[str], lines: Iterable[str] = ()) -> list[Any]:
        result = subprocess.run(
            [self.binary, "--no-config", "--json", *arguments],
            input="".join(f"{line}\n" for line in lines),
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        if not result.stdout:
            sys.exit(f"{self.binary} gave no answer: {result.stderr}")
        return [json.loads(line) for line in result.stdout.splitlines()]

    def values(self, lines: list[str]) -> list[Value]:
        answers = self.run([], lines)
        if errors := [answer for answer in answers if "error" in answer]:
            sys.exit("\n".join(f"{a['input']}: {a['error']['message']}" for a in errors))
        return [Value.of(answer["si_value"], answer["dimension"]) for answer in answers]

    def uncertainties(self) -> dict[str, float]:
        """The standard uncertainty, in SI units, of each entry that states one."""
        registry = tomllib.loads(REGISTRY.read_text(encoding="utf-8"))
        entries = registry["units"] | registry["constants"]
        stated = {name: e["uncertainty"] for name, e in entries.items() if "uncertainty" in e}
        values = self.values(list(stated.values()))
        return {name: value.number for name, value in zip(stated, values, strict=True)}

    def spellings(self) -> list[Spelling]:
        entry_of = {
            text: entry["name"]
            for entry in self.run(["list"])
            for text in (entry["name"], *entry["symbols"], *entry["aliases"])
        }
        values = self.values([f"1 {text}" for text in entry_of])
        uncertainties = self.uncertainties()
        return [
            Spelling(text, entry, value.with_uncertainty(uncertainties.get(entry, 0)))
            for (text, entry), value in zip(entry_of.items(), values, strict=True)
        ]


class Tool(Protocol):
    name: str

    def own_name(self, spelling: str) -> str | None:
        """The tool's name for a spelling, if it defines one. Prefixed readings do not count."""

    def value(self, expression: str) -> Value:
        """The tool's value for one of its names, or an expression in its own notation."""


class Pint:
    name = "pint"

    def __init__(self) -> None:
        self.units: Any = pint.UnitRegistry()
        self.names = set(self.units)

    def own_name(self, spelling: str) -> str | None:
        # pint capitalises the region, as in `US_pint`.
        capitalised = re.sub("^(us|uk)_", lambda match: match[0].upper(), spelling)
        return next((name for name in (spelling, capitalised) if name in self.names), None)

    def value(self, expression: str) -> Value:
        if expression in self.names:
            quantity = self.units.Quantity(1.0, expression)
        else:
            quantity = self.units.Quantity(expression)
        quantity = quantity.to_base_units()
        powers = {self.units.get_symbol(unit): power for unit, power in quantity.unit_items()}
        return Value.of(quantity.magnitude, powers)


class GnuUnits:
    name = "gnu"

    def __init__(self) -> None:
        names = re.findall(r"^doing '(.+)'$", self.run("--check-verbose"), re.MULTILINE)
        self.names = set(names)

    @staticmethod
    def run(*arguments: str) -> str:
        # An empty file name loads the standard database without the user's additions.
        command = ["units", "--file", "", "--locale", "en_US", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout

    def own_name(self, spelling: str) -> str | None:
        # GNU units runs the words of a name together, as in `lightyear`.
        is_phrase = re.fullmatch(r"[a-z]{2,}(_[a-z]{2,})+", spelling)
        joined = spelling.replace("_", "") if is_phrase else spelling
        return next((name for name in (spelling, joined) if name in self.names), None)

    def value(self, expression: str) -> Value:
        # Multiplying by one makes it print base units alone, without the chain of definitions.
        text = self.run("--terse", "--digits", "15", f"1 * ({expression})").split("=")[-1]
        above, _, below = text.partition(" / ")
        number, *factors = above.split()
        if not re.fullmatch(r"-?[0-9.]+(e[-+][0-9]+)?", number):
            sys.exit(f"GNU units cannot read {expression}: {text}")
        powers = {}
        for sign, side in ((1, factors), (-1, below.split())):
            for factor in side:
                base, _, power = factor.partition("^")
                powers[base] = sign * int(power or 1)
        return Value.of(float(number), powers)


class Scipy:
    """The CODATA table, whose names are matched to ours once their abbreviations are spelt out."""

    name = "scipy"
    ABBREVIATIONS = (
        ("gyromag.", "gyromagnetic"),
        ("mag.", "magnetic"),
        ("mom.", "moment"),
        ("rms ", ""),
        ("1st", "first"),
        ("2nd", "second"),
        ("conventional value of", "conventional"),
    )

    def __init__(self, units: Pint) -> None:
        self.units = units
        self.names = {self.spelt_out(name): name for name in constants.find()}

    def spelt_out(self, name: str) -> str:
        for short, long in self.ABBREVIATIONS:
            name = name.replace(short, long)
        return re.sub("[ -]", "_", name.lower())

    def own_name(self, spelling: str) -> str | None:
        return self.names.get(spelling.lower())

    def value(self, expression: str) -> Value:
        number, unit, uncertainty = constants.physical_constants[expression]
        scale = self.units.value(f"1 {unit}")
        return Value(number * scale.number, scale.dimension, uncertainty * scale.number)


def agree(ours: Value, theirs: Value) -> bool:
    slack = SHARE_OF_UNCERTAINTY * (ours.uncertainty or 0) / abs(ours.number)
    return ours.distance(theirs) <= TOLERANCE + slack


def same_uncertainty(ours: Value, theirs: Value) -> bool:
    if theirs.uncertainty is None:
        return True
    return math.isclose(ours.uncertainty or 0, theirs.uncertainty, rel_tol=UNCERTAINTY_TOLERANCE)


def pair_up(
    tool: Tool, spellings: list[Spelling], counterparts: dict[str, str]
) -> list[tuple[Spelling, Value]]:
    """Each of our spellings that the tool has, or has a counterpart of, with the tool's value."""
    names = ((ours, counterparts.get(ours.text) or tool.own_name(ours.text)) for ours in spellings)
    return [(ours, tool.value(name)) for ours, name in names if name]


def faults(pairs: list[tuple[Spelling, Value]], records: dict[str, Any]) -> Iterator[str]:
    settled = {
        text: record.get("within", math.inf)
        for record in records.get("settled", [])
        for text in record["spellings"]
    }
    disagreeing = set()
    for ours, theirs in pairs:
        if agree(ours.value, theirs):
            if not same_uncertainty(ours.value, theirs):
                yield f"{ours.text}: ours ± {ours.value.uncertainty}, theirs ± {theirs.uncertainty}"
            continue
        disagreeing.add(ours.text)
        distance = ours.value.distance(theirs)
        if distance > settled.get(ours.text, 0):
            yield f"{ours.text}: ours {ours.value}, theirs {theirs} (off by {distance:.1e})"
    for text in sorted(settled.keys() - disagreeing):
        yield f"{text}: listed as a disagreement, but there is none"
    for text in sorted(records.get("counterparts", {}).keys() - {ours.text for ours, _ in pairs}):
        yield f"{text}: has a counterpart, but is not in the registry"


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    records = tomllib.loads(RECORDS.read_text(encoding="utf-8"))
    spellings = Calculator(sys.argv[1]).spellings()
    pint_tool = Pint()
    tools: list[Tool] = [pint_tool, GnuUnits(), Scipy(pint_tool)]
    confirmed: set[str] = set()
    failed = False
    for tool in tools:
        pairs = pair_up(tool, spellings, records[tool.name].get("counterparts", {}))
        found = list(faults(pairs, records[tool.name]))
        for fault in found:
            print(f"{tool.name}: {fault}")
        print(f"{tool.name}: {len(pairs)} spellings compared, {len(found)} faults")
        confirmed |= {ours.entry for ours, theirs in pairs if agree(ours.value, theirs)}
        failed |= bool(found) or not pairs
    entries = {spelling.entry for spelling in spellings}
    print(f"{len(confirmed)} of {len(entries)} entries agree with at least one tool")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
