"""Compare the check of equations with Myokit, libcellml and libsbml.

usage: equations.py BINARY [--mutants N] [FOLDER...]

Without a folder, each marked line of the models in tests/equations is put to the tools on its own,
and they and `check` must give the verdict of its mark.

With folders, the verdicts on every .mmt, .cellml and .xml file in them are compared, and on N
copies of each sound Myokit or CellML model in which one unit is swapped for another. A file that a
tool cannot load is left out, and so is CellML on which Myokit and libcellml disagree.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

import libcellml
import libsbml
import myokit
import myokit.formats

MODELS = Path(__file__).resolve().parents[1] / "equations"
MARK = re.compile(r"(?:#|<!--) (sound|fault|strict|unchecked)\b(?:, but not to (\w+))?")
SWAPPABLE = {".mmt": r"(?:(?<=in )|(?<=\d ))\[[^]\n]+\]", ".cellml": r'(?<=units=")\w+'}
REQUIRED = {"Myokit": 0.98, "CellML": 0.98, "SBML": 0.9}

# Whether each tool finds a fault; None if it cannot load the model.
Verdicts = dict[str, bool | None]


def myokit_finds(path: Path, mode: int) -> bool | None:
    try:
        is_cellml = path.suffix == ".cellml"
        load = myokit.formats.importer("cellml").model if is_cellml else myokit.load_model
        load(str(path)).check_units(mode)
    except myokit.IncompatibleUnitError:
        return True
    except Exception:  # noqa: BLE001 - its loaders raise errors of many unrelated types
        return None
    return False


def libcellml_finds(path: Path) -> bool | None:
    analyser = libcellml.Analyser()
    analyser.analyseModel(libcellml.Parser(False).parseModel(path.read_text(errors="replace")))
    rules = [analyser.issue(index).referenceRule() for index in range(analyser.issueCount())]
    if libcellml.Issue.ReferenceRule.ANALYSER_UNITS in rules:
        return True
    return None if analyser.errorCount() else False


def libsbml_finds(path: Path) -> bool | None:
    document = libsbml.readSBMLFromFile(str(path))
    if document.getModel() is None or not document.hasValidLevelVersionNamespaceCombination():
        return None
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_SBO_CONSISTENCY, False)
    document.checkConsistency()
    reports = [document.getError(index) for index in range(document.getNumErrors())]
    declarations = {*range(20217, 20222), 20233, *range(20402, 20409), 20507, 20508, 20509}
    rules = {*range(10501, 10566), *declarations, 20502, 20602, 20603, *range(20605, 20609)}
    if any(report.getErrorId() in rules for report in reports):
        return True
    # After any other error it does not get as far as the units.
    return None if any(report.isError() or report.isFatal() for report in reports) else False


def ask_tools(path: Path, strict: bool) -> Verdicts:
    warnings.simplefilter("ignore")
    if path.suffix == ".xml":
        return {"libsbml": libsbml_finds(path)}
    verdicts = {
        "Myokit": myokit_finds(path, myokit.UNIT_STRICT if strict else myokit.UNIT_TOLERANT)
    }
    return verdicts | ({"libcellml": libcellml_finds(path)} if path.suffix == ".cellml" else {})


def our_errors(binary: str, path: Path, strict: bool) -> list[str]:
    command = [binary, "--no-config", "check", "--json", *["--pedantic"] * strict, str(path)]
    run = subprocess.run(command, capture_output=True, check=False, text=True)
    if run.returncode not in (0, 1):
        sys.exit(f"{path}: status {run.returncode}: {run.stderr}")
    findings = map(json.loads, run.stdout.splitlines())
    return [f"{it['line']}: {it['message']}" for it in findings if it["severity"] == "error"]


def modes(path: Path) -> list[bool]:
    return [False, True] if path.suffix == ".mmt" else [True]


def compare_rules(binary: str, scratch: Path) -> bool:
    count, disagreements = 0, 0
    for model in sorted(MODELS.iterdir()):
        lines = model.read_text().splitlines(keepends=True)
        marks = [MARK.search(line) for line in lines]
        for own in filter(None, marks):
            path = scratch / model.name
            path.write_text(
                "".join(it for it, mark in zip(lines, marks, strict=True) if mark in (None, own))
            )
            for strict in modes(path):
                is_faulty = own[1] == "fault" or (strict and own[1] == "strict")
                found = ask_tools(path, strict) | {"check": bool(our_errors(binary, path, strict))}
                count += 1
                if any((it == is_faulty) == (tool == own[2]) for tool, it in found.items()):
                    disagreements += 1
                    print(f"{model.name}:{marks.index(own) + 1}, strict {strict}: {found}")
    print(f"{count} verdicts on rules: {disagreements} disagreements")
    return count > 0 and not disagreements


def mutants(path: Path, count: int, scratch: Path) -> Iterator[Path]:
    text = path.read_text(errors="replace")
    units = list(re.finditer(SWAPPABLE[path.suffix], text)) if path.suffix in SWAPPABLE else []
    chance = random.Random(path.name)
    for number in range(count if len(units) > 1 else 0):
        old, new = chance.sample(units, 2)
        copy = scratch / f"{path.stem}.{number}{path.suffix}"
        copy.write_text(text[: old.start()] + new[0] + text[old.end() :])
        yield copy


class Tools:
    """Asks in a process of its own, since libsbml and libcellml crash on some files."""

    def __init__(self) -> None:
        self.pool = ProcessPoolExecutor(1)

    def verdict(self, path: Path, strict: bool) -> bool | None:
        try:
            verdicts = set(self.pool.submit(ask_tools, path, strict).result().values())
        except BrokenProcessPool:
            self.pool = ProcessPoolExecutor(1)
            return None
        return verdicts.pop() if len(verdicts) == 1 else None


def compare_folders(binary: str, folders: list[Path], copies: int, scratch: Path) -> bool:
    kinds = {".mmt": "Myokit", ".cellml": "CellML", ".xml": "SBML"}
    tools, total, agreed = Tools(), Counter(), Counter()

    def compare(path: Path, strict: bool) -> bool | None:
        theirs = tools.verdict(path, strict)
        mode = ["tolerant ", "strict "][strict] if path.suffix == ".mmt" else ""
        group = (
            kinds[path.suffix],
            mode + {None: "left out", False: "sound", True: "faulty"}[theirs],
        )
        total[group] += 1
        if theirs is not None:
            ours = our_errors(binary, path, strict)
            agreed[group] += bool(ours) == theirs
            if bool(ours) != theirs:
                print(f"{path} is {group[1]} to the tools; we find {ours[:1]}", flush=True)
        return theirs

    for path in sorted(it for folder in folders for it in folder.rglob("*") if it.suffix in kinds):
        if False in [compare(path, strict) for strict in modes(path)]:
            for copy in mutants(path, copies, scratch):
                for strict in modes(copy):
                    compare(copy, strict)
    judged = [group for group in total if not group[1].endswith("left out")]
    for group, count in sorted(total.items()):
        print(*group, f"{agreed[group]} of {count} agree" if group in judged else count)
    return bool(judged) and all(agreed[it] >= REQUIRED[it[0]] * total[it] for it in judged)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--mutants", type=int, default=0)
    parser.add_argument("folders", nargs="*", type=Path)
    arguments = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.folders:
            agrees = compare_folders(
                arguments.binary, arguments.folders, arguments.mutants, Path(scratch)
            )
        else:
            agrees = compare_rules(arguments.binary, Path(scratch))
    return 0 if agrees else 1


if __name__ == "__main__":
    sys.exit(main())
