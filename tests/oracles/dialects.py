"""Checks the dialects against the tools themselves: Myokit, libsbml, libcellml and modlunit.

Usage: dialects.py UNITCALC [MODEL.mmt | MODEL.xml ...]

Each tool is given what `unitcalc translate` writes for it, and has to find the value that the
calculator gives the unit. Further Myokit and SBML files may be named, to be compared as well.
"""

import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import libcellml
import libsbml
import myokit

# A size, and the power of each base unit.
Value = tuple[float, dict[str, float]]

UNITS = """
    1; %; m; km; inch; furlong; angstrom; kg; mg; lb; Da; s; ms; h; 1/h; year; Hz; kHz; K; mol;
    cd; L; nL; cm^3; gallon_uk; mM; uM; M; 1/(mM ms); 1/(M s); mM^2/s; L/(nmol ms); mmol/(g h);
    mV; mV/ms; 1/mV; uA/cm^2; mS/cm^2; uF/cm^2; pA/pF; kohm; Mohm cm; C/mol; J/(mol K); kJ/mol;
    kcal/(mol angstrom^2); J/(kg degC); eV; kWh; N m; lbf; bar; mmHg; psi; mph; km/h; L/100km;
    2.54 cm; 1000/s; (3 m)^2; T; Wb; H; Gy; kat; m^8; m^12/s^10; Hz^(1/2); m^(1/3)
"""
CELLML_BASES = {
    "kg": "kilogram",
    "m": "metre",
    "s": "second",
    "A": "ampere",
    "K": "kelvin",
    "mol": "mole",
    "cd": "candela",
}
# Myokit's values for these are older ones, and a note says so.
OUTDATED = {"Da", "dalton", "ly", "light_year", "pc", "parsec"}


def run(*arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(
        [sys.argv[1], "--no-config", *arguments], capture_output=True, check=False
    )


def replies(*arguments: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in run("--json", *arguments).stdout.splitlines()]


def value_of(reply: dict[str, Any]) -> Value:
    if "error" in reply:
        raise ValueError(reply["error"]["message"])
    return reply["si_value"], reply["dimension"]


def agree(ours: Value, theirs: Value) -> bool:
    """Angles are left out, since these tools take the radian for 1."""
    bases = (set(ours[1]) | set(theirs[1])) - {"rad"}
    return math.isclose(ours[0], theirs[0], rel_tol=1e-10) and all(
        math.isclose(ours[1].get(base, 0), theirs[1].get(base, 0), abs_tol=1e-9) for base in bases
    )


def myokit_value(unit: myokit.Unit) -> Value:
    powers = dict(zip(["kg", "m", "s", "A", "K", "cd", "mol"], unit.exponents(), strict=True))
    return unit.multiplier() / 1000 ** powers["kg"], powers


def sbml_value(definition: libsbml.UnitDefinition) -> Value:
    """Has libsbml convert one kind at a time: it rounds what it simplifies."""
    symbols = {name: symbol for symbol, name in CELLML_BASES.items()}
    size, powers = 1.0, dict.fromkeys(CELLML_BASES, 0.0)
    for unit in definition.getListOfUnits():
        power, kind = unit.getExponentAsDouble(), unit.clone()
        size *= (unit.getMultiplier() * 10.0 ** unit.getScale()) ** power
        kind.setExponent(1)
        kind.setScale(0)
        kind.setMultiplier(1)
        in_si = libsbml.Unit.convertToSI(kind)
        for base in in_si.getListOfUnits():
            own = base.getExponentAsDouble()
            size *= (base.getMultiplier() * 10.0 ** base.getScale()) ** (own * power)
            if symbol := symbols.get(libsbml.UnitKind_toString(base.getKind())):
                powers[symbol] += own * power
    return size, powers


def myokit_agrees(text: str, value: Value) -> bool:
    return agree(value, myokit_value(myokit.parse_expression(f"1 {text}").unit()))


def sbml_agrees(text: str, value: Value) -> bool:
    document = libsbml.readSBMLFromString(
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">'
        f"<model><listOfUnitDefinitions>{text}</listOfUnitDefinitions></model></sbml>"
    )
    document.checkConsistency()
    return document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0 and agree(
        value, sbml_value(document.getModel().getUnitDefinition(0))
    )


def cellml_agrees(text: str, value: Value) -> bool:
    bases = "".join(
        f'<unit units="{CELLML_BASES[base]}" exponent="{power}"/>'
        for base, power in value[1].items()
    )
    parser, validator = libcellml.Parser(), libcellml.Validator()
    model = parser.parseModel(
        f'<model xmlns="http://www.cellml.org/cellml/2.0#" name="m">{text}'
        f'<units name="in_si"><unit units="dimensionless"/>{bases}</units></model>'
    )
    validator.validateModel(model)
    size = libcellml.Units.scalingFactor(model.units(1), model.units(0))
    return parser.issueCount() + validator.issueCount() == 0 and agree(value, (size, value[1]))


def modlunit_agrees(text: str, value: Value) -> bool:
    """Assigns the unit to the same value in NEURON's base units, where a mole counts as 1."""
    size, powers = value
    charge = powers.get("A", 0)
    bases = {"m": powers.get("m", 0), "kg": powers.get("kg", 0), "K": powers.get("K", 0)}
    bases |= {"sec": powers.get("s", 0) - charge, "coul": charge, "candela": powers.get("cd", 0)}
    above, below = (
        " ".join(name for name, power in bases.items() for _ in range(int(sign * power)))
        for sign in (1, -1)
    )
    neuron = find_spec("neuron")
    assert neuron and neuron.origin, "the package `neuron` is not installed"
    data = Path(neuron.origin).parent / ".data"

    def accepts(size: float) -> bool:
        expected = f"{size:.15e}".replace("e", "") + f" {above}/{below}".rstrip("/")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "unit.mod").write_text(
                f"NEURON {{ SUFFIX unit }}\nASSIGNED {{\n ours {text}\n expected ({expected})\n}}\n"
                "BREAKPOINT { expected = ours }\n"
            )
            environment = os.environ | {"MODLUNIT": str(data / "share/nrn/lib/nrnunits.lib")}
            command = [data / "bin/modlunit", "unit.mod"]
            done = subprocess.run(
                command, cwd=folder, env=environment, capture_output=True, check=False
            )
        return done.returncode == 0

    return accepts(size) and not accepts(size * 1.001)


Check = tuple[str, bool]


def translations() -> Iterator[Check]:
    tools: dict[str, Callable[[str, Value], bool]] = {
        "myokit": myokit_agrees,
        "sbml": sbml_agrees,
        "cellml": cellml_agrees,
        "neuron": modlunit_agrees,
    }
    for unit in (unit.strip() for unit in UNITS.split(";")):
        [native] = replies(f"1 * ({unit})")
        for target, agrees in tools.items():
            [reply] = replies("translate", "--to", target, unit)
            if target == "neuron" and "^(1/" in unit:
                yield f"{unit} is refused for NEURON", "error" in reply
            else:
                right = "text" in reply and agrees(reply["text"], value_of(native))
                yield f"{unit} to {target}: {reply.get('text', reply)}", right


def myokit_names() -> Iterator[Check]:
    """Every name has Myokit's value, and Myokit reads back what is printed for it."""
    names = [name for name, unit in vars(myokit.units).items() if isinstance(unit, myokit.Unit)]
    symbols = sorted(myokit.Unit._quantifiable - OUTDATED)
    prefixed = [prefix + symbol for prefix in "yumhkY" for symbol in symbols]
    for name in sorted({*names, *myokit.Unit._units, *prefixed}):
        [alone], [quantity] = (replies("-D", "myokit", text) for text in (name, f"3 [{name}]"))
        ours, theirs = value_of(alone), myokit_value(myokit.parse_unit(name))
        if name in OUTDATED:
            is_close = math.isclose(ours[0], theirs[0], rel_tol=1e-4)
            yield f"[{name}] is near Myokit's, with a note", is_close and bool(alone["notes"])
        else:
            yield f"[{name}] is {ours}", agree(ours, theirs) and not alone["notes"]
        yield f"[{name}] prints as {alone['text']}", myokit_agrees(alone["text"], ours)
        number = myokit.parse_expression(quantity["text"])
        size, powers = myokit_value(number.unit() or myokit.units.dimensionless)
        read_back = (number.eval() * size / 3, powers)
        yield f"3 [{name}] prints as {quantity['text']}", agree(ours, read_back)


def arithmetic(chance: random.Random, depth: int, unit: str) -> str:
    """A random expression in Myokit's language, spaced at random, whose terms are all in `unit`."""
    space = chance.choice(["", " "])
    if depth == 0:
        return chance.choice(["2", "3", "7", "0.5", "1.5e1"]) + (unit and space + unit)
    a, b, c, d = (arithmetic(chance, depth - 1, unit) for _ in range(4))
    x, y, z = (arithmetic(chance, chance.randrange(depth), "") for _ in range(3))
    forms = ["{a} + {b}", "{a} - {b}", "-{a}", "({a})", "{a} * {x}", "abs({a})", "(({a}) % ({b}))"]
    forms += ["floor({a})", "if({a} > {b}, {c}, {d})", "{a} / {x} / {y}", "{a} // {x}"]
    forms += ["piecewise({x} < {y}~and~not~({a} <= {b})~or~{y} > {z}, {c}, {x} > 3, {d}, {a})"]
    plain = ["{x} ^ 2 ^ 0.5", "2 ^ -{x} ^ 2", "log({x})", "log({x}, 3)", "log10({x})", "sin({x})"]
    plain += ["({x} % {y} * {z})"]
    united = ["sqrt({a} ^ 2)", "{x} / {a} * {b} ^ 2"]
    form = chance.choice(forms + (united if unit else plain)).replace(" ", space).replace("~", " ")
    return form.format(a=a, b=b, c=c, d=d, x=x, y=y, z=z)


def myokit_arithmetic() -> Iterator[Check]:
    """An expression that Myokit's strict mode passes has Myokit's value."""
    chance, expected = random.Random(2026), {}
    while len(expected) < 1500:
        text = arithmetic(chance, chance.choice([1, 1, 2]), chance.choice(["", "[mV]"]))
        try:
            with warnings.catch_warnings(action="error"):
                expression = myokit.parse_expression(text)
                size, powers = myokit_value(expression.eval_unit(myokit.UNIT_STRICT))
                number = expression.eval()
        except (myokit.MyokitError, Warning):
            continue
        if isinstance(number, float | int) and 1e-9 < abs(number) < 1e9:
            expected[text] = (number * size, powers)
    lines = subprocess.run(
        [sys.argv[1], "--no-config", "--json", "-D", "myokit"],
        input="\n".join(expected).encode(),
        capture_output=True,
        check=False,
    ).stdout.splitlines()
    for (text, theirs), reply in zip(expected.items(), map(json.loads, lines), strict=True):
        is_right = "error" not in reply and agree(value_of(reply), theirs)
        yield f"{text} is {theirs[0]}, not {reply.get('si_value', reply.get('error'))}", is_right


def stripping(path: Path) -> Iterator[Check]:
    """Myokit's function takes the model's segment alone; the rest has to stay as it is."""
    text = path.read_text(encoding="utf-8")
    following = re.search(r"^\[\[(protocol|script)\]\]", text, re.MULTILINE)
    end = following.start() if following else len(text)
    for options in ([], ["--all"]):
        theirs = myokit.strip_expression_units(text[:end], skip_literals=not options).split("\n")
        ours = run("strip", *options, str(path)).stdout.decode().splitlines()
        yield f"strip {' '.join(options)} {path}", ours == theirs + text[end:].splitlines()


def reading_sbml(path: Path) -> Iterator[Check]:
    document = libsbml.readSBML(str(path))
    read = replies("translate", "--from", "sbml", "--to", "native", str(path))
    ours = {reply.get("id"): reply for reply in read}
    for definition in document.getModel().getListOfUnitDefinitions():
        reply = ours.get(definition.getId(), {})
        right = "text" in reply and agree(value_of(reply), sbml_value(definition))
        yield f"{path}: {definition.getId()}: {reply}", right


def main() -> int:
    files = [
        *sorted(Path(myokit.__file__).parent.rglob("*.mmt")),
        *sorted(Path(__file__).parent.parent.glob("dialects/*.*ml")),
        *sorted(Path(__file__).parent.parent.glob("dialects/*.mmt")),
        *map(Path, sys.argv[2:]),
    ]
    checks = [*translations(), *myokit_names(), *myokit_arithmetic()]
    for path in files:
        checks.extend(stripping(path) if path.suffix == ".mmt" else reading_sbml(path))
    faults = [what for what, is_right in checks if not is_right]
    for fault in faults:
        print(f"disagreement: {fault}")
    print(f"{len(checks) - len(faults)} of {len(checks)} checks agree")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
