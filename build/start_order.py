"""Remakes start_order.txt: the functions that a short run calls, for link.rs to put side by side.

Run it from the top of the project after a large change. It needs valgrind and nm.
"""

import os
import re
import subprocess
import tempfile
from pathlib import Path

# The arguments and the standard input of each run, the most usual first.
RUNS: list[tuple[list[str], str]] = [
    (["10 MJ to kcal"], ""),
    (["2 A * 12 V"], ""),
    ([], "1.5 mi to km\n" * 3 + "5 ft + 3 in to m\n(2.5 m)^2 * 3 cm to L\n9 N / (2 cm^2) to psi\n"),
]


def without_hashes(symbol: str) -> str:
    """A pattern that still matches after another build."""
    return re.sub(r"17h[0-9a-f]{16}E.*", "17h*", re.sub(r"Cs[0-9A-Za-z]+_", "Cs*_", symbol))


def called(binary: Path, arguments: list[str], lines: str) -> list[str]:
    with tempfile.TemporaryDirectory() as home:
        trace = Path(home, "trace")
        options = ["--demangle=no", "--compress-strings=no", f"--callgrind-out-file={trace}"]
        subprocess.run(
            ["valgrind", "--tool=callgrind", *options, binary, *arguments],
            input=lines.encode(),
            env={"HOME": home, "PATH": os.environ["PATH"]},
            capture_output=True,
            check=True,
        )
        return sorted(re.findall(r"^fn=([^'\n]+)", trace.read_text(), re.MULTILINE))


def main() -> None:
    build = ["cargo", "rustc", "--release", "--locked", "--bin", "unitcalc", "--", "-Cstrip=none"]
    subprocess.run(build, check=True)
    binary = Path(os.environ.get("CARGO_TARGET_DIR", "target"), "release", "unitcalc")
    own = set(subprocess.check_output(["nm", "--defined-only", "-j", binary], text=True).split())
    symbols = [name for run in RUNS for name in called(binary, *run) if name in own]
    patterns = dict.fromkeys(map(without_hashes, symbols))
    head = "# Made by start_order.py. A name that is out of date only costs a little time."
    Path(__file__).with_suffix(".txt").write_text("\n".join([head, *patterns, ""]))


if __name__ == "__main__":
    main()
