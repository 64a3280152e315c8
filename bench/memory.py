#!/usr/bin/env python3
"""Usage: bench/memory.py MODELS

Stated against measured memory. Each line of the file MODELS is a name, a tab, and a model's
sequential command with absolute paths. The line of `launch --print` is run under Open MPI with GNU
time around each rank. The ranks' peaks are added up, all together and in two halves, which stand
for nodes. Other work on the machine does not matter. RANKS lists the counts (2,4,8), and SYNC names
the protocol (yawns).
"""
import json
import os
import shlex
from pathlib import Path

from common import PROGRAM, finish, operand, scratch, show, timed

RANKS = [int(count) for count in os.environ.get("RANKS", "2,4,8").split(",")]
PLAN = ["--partition", "block", "--sync", os.environ.get("SYNC", "yawns")]
WATCH = 'exec time --format %M --output "$0.${OMPI_COMM_WORLD_RANK:-0}" "$@"'


def measure(name: str, ranks: int, command: list[str]) -> list[float]:
    """The bytes of each process."""
    line = shlex.split(timed(PROGRAM, "launch", name, "--np", ranks, *PLAN, "--print", "--", *command).output)
    at = line.index("env")
    timed(*line[:at], "sh", "-c", WATCH, scratch(f"{name}-{ranks}"), *line[at:])
    files = [Path(scratch(f"{name}-{ranks}.{rank}")) for rank in range(ranks)]
    return [1024 * float(file.read_text()) for file in files if file.exists()]


def state(name: str, ranks: int, nodes: int) -> float:
    answer = timed(PROGRAM, "scale", name, "--processors", ranks, "--nodes", nodes, "--cores", ranks // nodes, *PLAN, "--json")
    return float(json.loads(answer.output)["rows"][0]["peak_bytes_per_node"])


def main() -> None:
    errors = []
    print("| model | sequential | processors | one node: stated / measured | the fuller of two |")
    for line in Path(operand()).read_text().splitlines():
        name, _, words = line.partition("\t")
        command = shlex.split(words)
        alone = json.loads(timed(PROGRAM, "record", "-o", name, "--json", "--", *command).output)["peak_bytes"]
        for ranks in RANKS:
            peaks = measure(name, ranks, command)
            pairs = [(state(name, ranks, 1), sum(peaks))]
            if len(peaks) > 1:
                pairs.append((state(name, ranks, 2), max(sum(peaks[:ranks // 2]), sum(peaks[ranks // 2:]))))
            errors += [abs(stated / real - 1) for stated, real in pairs]
            print(f"| {name} | {alone / 1e6:.0f} | {ranks} |",
                  *(f"{stated / 1e6:.0f} / {real / 1e6:.0f} ({100 * (stated / real - 1):+.0f}%) |" for stated, real in pairs), flush=True)
    show("error of the memory: worst, %", 100 * max(errors), high=15)
    finish()


main()
