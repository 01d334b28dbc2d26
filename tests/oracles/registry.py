#!/usr/bin/env python3
"""Compare the built-in units and constants with pint, GNU units, scipy, astropy and QUDT.

Usage: registry.py BINARY

Every spelling that a tool shares with the registry must have the same value and dimension there,
unless registry.toml, beside this script, settles the disagreement. A record there that settles
nothing is a failure too, and so is an entry whose `checked` does not name exactly the tools that
confirm it. The QUDT package is read from the folder above BINARY's, where .ci/run puts it.
"""

import json
import math
import subprocess
import sys
import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from references import Astropy, GnuUnits, Pint, Qudt, Scipy, Tool, Value

RECORDS = Path(__file__).with_suffix(".toml")
REGISTRY = Path(__file__).parents[2] / "units.toml"
QUDT_PACKAGE = "qudtlib-allunits-7.1.0.tgz"

# Room for the rounding of floats along a chain of definitions.
TOLERANCE = 1e-12
# A tool that rounds its figure still confirms ours. The survey foot is twice as far from the foot.
CONFIRMING_TOLERANCE = 1e-6
# A measured value that is derived from rounded inputs may stray by this share of its uncertainty.
SHARE_OF_UNCERTAINTY = 0.5
# Uncertainties are published to two digits.
UNCERTAINTY_TOLERANCE = 0.03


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


def agree(ours: Value, theirs: Value) -> bool:
    slack = SHARE_OF_UNCERTAINTY * (ours.uncertainty or 0) / abs(ours.number)
    return ours.distance(theirs) <= TOLERANCE + slack


def confirms(ours: Value, theirs: Value) -> bool:
    return agree(ours, theirs) or ours.distance(theirs) <= CONFIRMING_TOLERANCE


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


def false_claims(entries: list[Any], confirming: dict[str, list[str]]) -> Iterator[str]:
    for entry in entries:
        tools = confirming.get(entry["name"], [])
        if entry["checked"] != tools:
            yield f"{entry['name']}: units.toml should have checked = {json.dumps(tools)}"


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    records = tomllib.loads(RECORDS.read_text(encoding="utf-8"))
    calculator = Calculator(sys.argv[1])
    spellings = calculator.spellings()
    pint_tool = Pint()
    qudt = Qudt(Path(sys.argv[1]).resolve().parents[1] / QUDT_PACKAGE)
    tools: list[Tool] = [pint_tool, GnuUnits(), Scipy(pint_tool), Astropy(), qudt]
    confirming: dict[str, list[str]] = {}
    failed = False
    for tool in tools:
        pairs = pair_up(tool, spellings, records[tool.name].get("counterparts", {}))
        found = list(faults(pairs, records[tool.name]))
        for fault in found:
            print(f"{tool.name}: {fault}")
        print(f"{tool.name}: {len(pairs)} spellings compared, {len(found)} faults")
        for entry in {ours.entry for ours, theirs in pairs if confirms(ours.value, theirs)}:
            confirming.setdefault(entry, []).append(tool.title)
        failed |= bool(found) or not pairs
    entries = calculator.run(["list"])
    claims = list(false_claims(entries, confirming))
    for claim in claims:
        print(claim)
    print(f"{len(confirming)} of {len(entries)} entries agree with at least one tool")
    return int(failed or bool(claims))


if __name__ == "__main__":
    sys.exit(main())
