#!/usr/bin/env python3
"""Usage: bench/sst.py MODELS

Whole runs of SST on two cores, set-up included: sequential, launched as advised after `verify`, on two
ranks under sst.linear, and on two ranks under plain METIS with the recorded loads. Each line of the
file MODELS is a name, a tab, and a model's sequential command with absolute paths.
"""
import os
import re
import shlex
import shutil
import statistics
from pathlib import Path

from common import PROGRAM, finish, operand, scratch, show, timed

TURNS = int(os.environ.get("TURNS", "3"))
PATIENCE = 2  # a rival is stopped at so many times the sequential run
NOISE = 1.1  # between the medians of like runs


def launch_line(directory: str, options: list[str], command: list[str]) -> list[str]:
    return shlex.split(timed(PROGRAM, "launch", directory, "--print", *options, "--", *command).output)


def compare(name: str, command: list[str]) -> None:
    timed(PROGRAM, "record", "-o", name, "--", *command)
    for sync in ("yawns", "yawns-threads"):
        timed(PROGRAM, "verify", name, "--np", 2, "--sync", sync, "--for", "2s", "--", *command, statuses=(0, 1))
    patience = ["timeout", "--foreground", f"{PATIENCE * timed(*command).seconds:.1f}"]
    ways = {"sequential": command,
            "advised": launch_line(name, [], command),
            "linear": [*patience, "mpirun", "-np", "2", command[0], "--partitioner=sst.linear", *command[1:]],
            "metis": [*patience, *launch_line(shutil.copytree(scratch(name), scratch(f"{name}-metis")),
                                              ["--np", "2", "--sync", "yawns", "--partition", "metis"], command)]}
    turns = [{way: timed(*words, statuses=(0, 124) if words[0] == "timeout" else (0,)) for way, words in ways.items()}
             for _ in range(TURNS)]
    seconds = {way: statistics.median(turn[way].seconds for turn in turns) for way in ways}
    ends = {re.findall(r"simulated time: (.*)", turn[way].output)[0] for turn in turns for way in ("sequential", "advised")}
    print(f"| {name} | " + " | ".join(f"{value:.2f}" for value in seconds.values()) + f" | {', '.join(ends)} |", flush=True)
    show(f"{name}: different simulated end times", len(ends), high=1)
    show(f"{name}: advised / the faster of the others", seconds["advised"] / min(seconds["linear"], seconds["metis"]), high=NOISE)


def main() -> None:
    print("| model | sequential | advised | sst.linear | METIS | ends at |")
    for line in Path(operand()).read_text().splitlines():
        name, _, words = line.partition("\t")
        compare(name, shlex.split(words))
    finish()


main()
