"""Compare the reading, checking and writing of SBML units with libsbml.

usage: sbml.py BINARY [FILE_OR_FOLDER...]

Every definition must have the size and dimension that libsbml gives it. `check` must find an error
wherever libsbml finds a fault of the kinds that it looks for, and none in a model that libsbml
accepts. The definitions that `table --sbml` writes for the project's tables must be valid.
"""

import json
import math
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import libsbml

ROOT = Path(__file__).resolve().parents[2]
BASES = {
    "kilogram": "kg",
    "metre": "m",
    "meter": "m",
    "second": "s",
    "ampere": "A",
    "kelvin": "K",
    "mole": "mol",
    "candela": "cd",
}
UNIT_FAULTS = {
    libsbml.DuplicateUnitDefinitionId,
    libsbml.InvalidUnitDefId,
    libsbml.InvalidUnitKind,
    libsbml.DanglingUnitSIdRef,
}
WRAPPER = """<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model>{}</model></sbml>"""


def run(binary: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [binary, "--no-config", *arguments], capture_output=True, check=False, text=True
    )


def in_si(definition: libsbml.UnitDefinition) -> tuple[float, dict[str, float]]:
    size = 1.0
    powers: dict[str, float] = defaultdict(float)
    for original in definition.getListOfUnits():
        # libsbml's conversion truncates a fractional exponent, so each factor goes without its own.
        factor = original.clone()
        factor.setExponent(1)
        converted = libsbml.Unit.convertToSI(factor)
        for unit in converted.getListOfUnits():
            exponent = unit.getExponentAsDouble() * original.getExponentAsDouble()
            size *= (unit.getMultiplier() * 10.0 ** unit.getScale()) ** exponent
            if base := BASES.get(libsbml.UnitKind_toString(unit.getKind())):
                powers[base] += exponent
    return size, {base: round(power, 6) for base, power in powers.items() if power}


def errors_of(document: libsbml.SBMLDocument) -> set[int]:
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    reports = (document.getError(index) for index in range(document.getNumErrors()))
    return {
        report.getErrorId()
        for report in reports
        if report.getSeverity() >= libsbml.LIBSBML_SEV_ERROR
    }


def compare_values(binary: str, path: Path, model: libsbml.Model) -> Iterator[str]:
    output = run(binary, "translate", "--from", "sbml", "--to", "native", "--json", path).stdout
    ours = {
        line["id"]: line
        for line in reversed([json.loads(line) for line in output.splitlines()])
        if "text" in line
    }
    for definition in model.getListOfUnitDefinitions():
        units = definition.getListOfUnits()
        if not len(units) or any(
            unit.getOffset() or unit.isCelsius() or not unit.isSetKind() for unit in units
        ):
            continue
        size, dimension = in_si(definition)
        if not definition.getId() or not 0 < size < math.inf:
            continue
        found = ours.get(definition.getId())
        if found is None:
            yield f"{definition.getId()} is not read"
            continue
        # To libsbml the radian is a plain number.
        powers = {
            base: round(power, 6) for base, power in found["dimension"].items() if base != "rad"
        }
        if powers != dimension or not math.isclose(found["si_value"], size, rel_tol=1e-9):
            yield f"{definition.getId()} is {found['si_value']} {powers}, and for libsbml {size} {dimension}"


def compare_model(binary: str, path: Path, document: libsbml.SBMLDocument) -> Iterator[str]:
    errors = errors_of(document)
    check = run(binary, "check", "--json", path)
    if errors & UNIT_FAULTS and check.returncode != 1:
        yield f"check misses libsbml's errors {errors & UNIT_FAULTS}"
    if not errors and check.returncode != 0:
        yield f"libsbml finds no error, but check says {check.stdout[:300]}"
    yield from compare_values(binary, path, document.getModel())


def main() -> int:
    binary, *further = sys.argv[1:]
    places = [ROOT / "tests/sbml", *map(Path, further)]
    paths = [
        path
        for place in places
        for path in (sorted(place.rglob("*.xml")) if place.is_dir() else [place])
    ]
    faults, models, definitions = [], 0, 0
    for path in paths:
        document = libsbml.readSBMLFromFile(str(path))
        # libsbml aborts on a Level and Version that do not exist.
        if document.getModel() is not None and document.hasValidLevelVersionNamespaceCombination():
            models += 1
            definitions += document.getModel().getNumUnitDefinitions()
            faults += [f"{path}: {fault}" for fault in compare_model(binary, path, document)]
    for table in sorted((ROOT / "tests/tables").glob("*.tsv")):
        document = libsbml.readSBMLFromString(
            WRAPPER.format(run(binary, "table", "--sbml", table).stdout)
        )
        if (errors := errors_of(document)) or not document.getModel().getNumUnitDefinitions():
            faults.append(f"{table}: libsbml refuses its definitions: {errors}")
    print(
        *faults,
        f"{definitions} definitions in {models} models: {len(faults)} disagreements",
        sep="\n",
    )
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
