#!/usr/bin/env python3
"""Compare generated expressions, with varied spacing, with pint and GNU units.

Usage: expressions.py BINARY [COUNT [SEED]]

Where the two tools agree, unitcalc must give their value, without a guess. It may differ only on a
divisor that it keeps whole (docs/language.md): a number with its unit, or one that a note names.
"""

import json
import math
import random
import re
import subprocess
import sys
from typing import Any

import pint

BASES = ("kg", "m", "s", "A", "K", "mol")
UNITS = ["m", "km", "ft", "kg", "mg", "lb", "s", "ms", "min", "L", "N", "J", "kW", "Pa", "K", "mol"]
NUMBERS = ["2", "3", "5", "8", "12", "100", "250", "1000", "0.5", "2.5", "1e3"]
# The tools read `x / 2 m/s` differently, and agree on it only where their differences cancel.
WHOLE_AMOUNT = re.compile(r"/ ?[\d.e]+ [\w^-]+/[^ ]")
TOLERANCE = 1e-9
# With fewer agreements than this share, the generator has stopped testing anything.
LEAST_COMPARED = 0.4

# A number in base units, and the exponent of each of BASES.
Value = tuple[float, tuple[float, ...]]


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def unit(self) -> str:
        return self.random.choice(UNITS) + self.random.choice(["", "", "", "", "^2", "^-1"])

    def operand(self, depth: int) -> str:
        kind = self.random.random()
        if depth and kind < 0.25:
            return f"({self.chain(depth - 1)})" + self.random.choice(["", "", "", "^2"])
        if kind < 0.32:
            unit, (left, right) = self.unit(), self.random.sample(NUMBERS, 2)
            return f"({left} {unit}{self.spaced('+')}{right} {unit})"
        if kind < 0.55:
            return self.random.choice(NUMBERS)
        if kind < 0.8:
            return self.unit()
        amount = f"{self.random.choice(NUMBERS)} {self.unit()}"
        return self.random.choice([amount, f"({amount})"])

    def spaced(self, operator: str) -> str:
        return self.random.choice(["{}", "{}", " {} ", " {} ", "{} ", " {}"]).format(operator)

    def chain(self, depth: int) -> str:
        text = self.operand(depth)
        for _ in range(self.random.randint(0, 4)):
            text += self.spaced(self.random.choice("*//")) + self.operand(depth)
        return text


def value_of(number: float, powers: dict[str, Any]) -> Value:
    return float(number), tuple(float(powers.get(base, 0)) for base in BASES)


def agree(first: Value | None, second: Value | None) -> bool:
    if first is None or second is None:
        return False
    return first[1] == second[1] and math.isclose(first[0], second[0], rel_tol=TOLERANCE)


def from_pint(units: Any, line: str) -> Value | None:
    try:
        quantity = units.Quantity(units.parse_expression(line)).to_base_units()
    except (pint.PintError, ArithmeticError):
        return None
    powers = {units.get_symbol(unit): power for unit, power in quantity.unit_items()}
    return value_of(quantity.magnitude, powers)


def from_gnu(lines: list[str]) -> list[Value | None]:
    """An empty "you want" asks for the definition, which ends in base units."""
    run = subprocess.run(
        ["units", "--quiet", "--digits", "15"],
        input="".join(f"1 ({line})\n\n" for line in lines),
        capture_output=True,
        text=True,
        check=True,
    )
    replies = [row for row in run.stdout.splitlines() if row.strip()]
    if len(replies) != len(lines):
        sys.exit(f"GNU units gave {len(replies)} replies to {len(lines)} lines")
    return [parse_gnu(reply) for reply in replies]


def parse_gnu(reply: str) -> Value | None:
    found = re.fullmatch(r"\s*Definition: (?:.* = )?([\d.e+-]+)([^/]*)/?(.*)", reply)
    if not found:
        return None
    powers = {
        name: sign * int(power or 1)
        for sign, side in ((1, found[2]), (-1, found[3]))
        for name, power in re.findall(r"([A-Za-z]+)(?:\^(\d+))?", side)
    }
    return value_of(float(found[1]), powers)


def from_unitcalc(binary: str, lines: list[str]) -> list[dict[str, Any]]:
    run = subprocess.run(
        [binary, "--no-config", "--json", "--strict"],
        input="\n".join(lines),
        capture_output=True,
        text=True,
        check=False,
    )
    return [json.loads(row) for row in run.stdout.splitlines()]


def main() -> int:
    binary, *numbers = sys.argv[1:]
    count, seed = [*map(int, numbers), *(3000, 2026)[len(numbers) :]]
    generator, units = Generator(seed), pint.UnitRegistry()
    lines = [generator.chain(2) for _ in range(count)]
    passed = failed = noted = 0
    for line, gnu, ours in zip(lines, from_gnu(lines), from_unitcalc(binary, lines), strict=True):
        if WHOLE_AMOUNT.search(line) or not agree(gnu, from_pint(units, line)):
            continue
        if "error" not in ours and agree(gnu, value_of(ours["si_value"] or 0, ours["dimension"])):
            passed += 1
        elif any(note.startswith("the divisor is all of") for note in ours.get("notes", [])):
            noted += 1
        else:
            failed += 1
            print(f"{line}: the tools give {gnu}, and we {ours.get('text') or ours['error']}")
    print(f"{noted} differ in a whole divisor, with a note")
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed < LEAST_COMPARED * count)


if __name__ == "__main__":
    sys.exit(main())
