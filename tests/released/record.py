"""Writes answers.json: what a released program answers to COMMANDS, run in this folder.

Usage: python3 tests/released/record.py PROGRAM
The answers are those of commit 29d47c5, which also wrote windows.csv, events.csv, parts.csv,
generated.edg and fitted/. Never record them with a later build to make a test pass.
"""
import json
import subprocess
import sys
from pathlib import Path
from typing import Iterator

FOLDER = Path(__file__).resolve().parent
COMMANDS = [
    "predict scenario.json",
    "scenario.json --model bonnet --solver iterate",
    "net.edg --partition parts.csv --lp-table lps.csv",
    "net.edg --max-windows 1",
    "generated.edg --weights uniform",
    "fitted/scenario.json",
    "compare scenario.json windows.csv",
    "compare net.edg windows.csv --L 0.5 --events 50",
    "trace events.csv",
    "trace events.csv --partition parts.csv",
    "scale net.edg --processors 2,4 --partition block",
    "run net.edg --end 50",
    "run net.edg --end 50 --sync cmb",
    "run net.edg --end 50 --sync timewarp",
    "verify net.edg --end 2000",
    "batch fitted",
    "hubleaf --lambda 2.5 --lps 1e4",
    "lvt net.edg --steps 50",
    "generate ring:4 --weights index",
    "predict missing.edg",
]


def flatten(value: object, path: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(value, dict) and value:
        for key, item in value.items():
            yield from flatten(item, f"{path}.{key}")
    elif isinstance(value, list) and value:
        for index, item in enumerate(value):
            yield from flatten(item, f"{path}[{index}]")
    else:
        yield path, value


def answer(program: Path, command: str) -> dict[str, object]:
    def run(*more: str) -> subprocess.CompletedProcess[str]:
        words = [str(program), *command.split(), *more]
        return subprocess.run(words, cwd=FOLDER, capture_output=True, text=True, check=False)

    plain = run()
    if command.startswith("generate ") or not plain.stdout:
        return {"exit": plain.returncode, "text": plain.stdout}
    return {
        "exit": plain.returncode,
        "json": dict(flatten(json.loads(run("--json").stdout))),
        "csv": run("--csv").stdout.splitlines()[0].split(","),
    }


if __name__ == "__main__":
    released = Path(sys.argv[1]).resolve()
    lines = [f"{json.dumps(c)}: {json.dumps(answer(released, c))}" for c in COMMANDS]
    (FOLDER / "answers.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
