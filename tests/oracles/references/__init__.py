"""The other tools' tables of units, each behind the same two questions."""

import math
import re
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import astropy.constants
import astropy.units
import pint
from scipy import constants

# The tools count angles and bits as plain numbers, so only these dimensions can be compared.
BASES = ("kg", "m", "s", "A", "K", "mol", "cd")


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


class Tool(Protocol):
    name: str
    title: str

    def own_name(self, spelling: str) -> str | None:
        """The tool's name for a spelling, if it defines one. Prefixed readings do not count."""

    def value(self, expression: str) -> Value:
        """The tool's value for one of its names, or an expression in its own notation."""


class Pint:
    name = "pint"
    title = "pint"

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
    title = "GNU units"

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
    title = "scipy"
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


class Astropy:
    name = "astropy"
    title = "astropy"

    def __init__(self) -> None:
        units = astropy.units
        modules = (units.si, units.cgs, units.astrophys, units.misc, units.photometric)
        self.names: dict[str, Any] = {
            name: 1 * unit
            for module in (*modules, units.imperial)
            for name, unit in vars(module).items()
            if isinstance(unit, units.UnitBase) and not isinstance(unit, units.PrefixUnit)
        }
        for name, constant in vars(astropy.constants).items():
            if isinstance(constant, astropy.constants.Constant):
                self.names.setdefault(name, constant.si)

    def own_name(self, spelling: str) -> str | None:
        return spelling if spelling in self.names else None

    def value(self, expression: str) -> Value:
        quantity = self.names[expression].decompose()
        bases = map(str, quantity.unit.bases)
        return Value.of(quantity.value, dict(zip(bases, quantity.unit.powers, strict=True)))


class Qudt:
    """The QUDT vocabulary, read from the text of its npm package, none of which is run."""

    name = "qudt"
    title = "QUDT"
    UNIT = re.compile(
        r'new Unit\("[^"]+/unit/([^"]+)",void 0,void 0,"[^"]+/(A[^"]+)",new Decimal\("([^"]+)"\)'
    )
    # The letters of a dimension vector, in the order of BASES.
    LETTERS = "MLTEHAI"

    def __init__(self, package: Path) -> None:
        if not package.exists():
            sys.exit(f"{package} is missing; .ci/run fetches it")
        with tarfile.open(package) as archive:
            member = archive.extractfile("package/dist/mjs/units.js")
            text = member.read().decode() if member else ""
        self.units = {name: (vector, size) for name, vector, size in self.UNIT.findall(text)}

    def own_name(self, _spelling: str) -> str | None:
        # Its names are codes such as `LB_F-PER-FT2`, so each pair is listed as a counterpart.
        return None

    def value(self, expression: str) -> Value:
        vector, size = self.units[expression]
        powers = dict(re.findall(r"([A-Z])(-?[0-9.]+)", vector.replace("dot", ".")))
        return Value(float(size), tuple(float(powers[letter]) for letter in self.LETTERS))
