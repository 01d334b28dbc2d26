"""Put what `check --fix` makes of NEURON models to NEURON's own modlunit and nocmodl.

usage: fix.py BINARY [FOLDER...]

The models, those in tests/nmodl if no folder is named, are mended in a copy. The code that nocmodl
generates must stay the same but for its comments and its table of units, no model may stop passing
modlunit, and a second run must change nothing. Of the failing models in the folders at least half
must come to pass, and so must all in tests/nmodl/mendable.
"""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

OWN = Path(__file__).resolve().parents[1] / "nmodl"
NEURON = Path(importlib.util.find_spec("neuron").origin).parent / ".data"
ENVIRONMENT = {**os.environ, "MODLUNIT": str(NEURON / "share/nrn/lib/nrnunits.lib")}
# The model's own text, the names of its units, comments, and what quotes a line.
NO_COMPUTATION = re.compile(
    r"static void register_nmodl_text_and_filename\(int mech_type\) \{.*"
    r"|_hoc_parm_units\[\] = \{.*?\};|/\*.*?\*/|^#line[^\n]*"
    r'|"at line [^\n]*|\s+',
    re.DOTALL | re.MULTILINE,
)


def run_neuron(program: str, model: Path) -> bool:
    command = [NEURON / "bin" / program, model.name]
    run = subprocess.run(
        command, cwd=model.parent, env=ENVIRONMENT, capture_output=True, timeout=20, check=False
    )
    return run.returncode == 0


def generated_code(model: Path) -> str | None:
    if not run_neuron("nocmodl", model):
        return None
    return NO_COMPUTATION.sub("", model.with_suffix(".cpp").read_text(errors="replace"))


def fix(binary: str, models: list[Path]) -> list[bytes]:
    command = [binary, "--no-config", "check", "--fix", *models]
    subprocess.run(command, capture_output=True, check=False)
    return [model.read_bytes() for model in models]


def compare(binary: str, folder: Path, share: float) -> bool:
    models = sorted(folder.rglob("*.mod"))
    before = [(it.read_bytes(), run_neuron("modlunit", it), generated_code(it)) for it in models]
    mended = fix(binary, models)
    problems = [] if fix(binary, models) == mended else ["a second run changes more"]
    failing = passing = compared = 0
    for model, new, (old, passed, code) in zip(models, mended, before, strict=True):
        name, passes = model.relative_to(folder), run_neuron("modlunit", model)
        failing += not passed
        passing += passes and not passed
        if passed and not passes:
            problems.append(f"{name} passes modlunit no more")
        if new != old and code is not None:
            compared += 1
            if generated_code(model) != code:
                problems.append(f"{name}: nocmodl generates other code")
    summary = f"{passing} of {failing} failing models now pass; code compared for {compared}"
    print(*problems, f"{len(models)} models: {summary}", sep="\n")
    return not problems and compared > 0 and passing >= share * failing


def main() -> int:
    binary, *folders = sys.argv[1:]
    groups = [(folders, 0.5)] if folders else [([OWN / "mendable"], 1), ([OWN], 0)]
    results = []
    for originals, share in groups:
        with tempfile.TemporaryDirectory() as scratch:
            for number, original in enumerate(originals):
                shutil.copytree(original, Path(scratch, str(number)))
            results.append(compare(binary, Path(scratch), share))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
