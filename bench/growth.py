#!/usr/bin/env python3
"""What ten times the graph costs each command and partitioner. bench/traces.py does the same for traces.

usage: growth.py [LPS], the smaller graph's (10000)"""
import os
import sys

from common import PROGRAM, Timing, finish, scratch, show, timed, typical

PARTITIONS = ("block", "round-robin", "metis", "metis-unweighted", "louvain", "best")
PROTOCOLS = ("cmb", "cmb-rank", "timewarp", "threads")
COMMANDS = (
    "generate attachment:{lps}:4 -o {graph}",
    "predict {graph}",
    "predict {graph} --end 100",
    "predict {graph} --html {graph}.html",
    "scale {graph}",
    *(f"scale {{graph}} --processors 64 --partition {name}" for name in PARTITIONS),
    *(f"scale {{graph}} --processors 64 --partition block --sync {name}" for name in PROTOCOLS),
    "run {graph} --end 20 --log {graph}.log",
    "verify {graph} --end 20 --budget 1",
    "compare {graph} {graph}.log",
    "hubleaf {graph}",
    "lvt {graph} --steps 100 --realisations 2",
    "batch {folder}",
)


def prepare(lps: int) -> dict[str, object]:
    folder = scratch(f"batch-{lps}")
    os.mkdir(folder)
    for i in range(lps // 100):
        with open(f"{folder}/{i}.json", "w") as file:
            file.write(f'{{"generate": "attachment:100:4", "seed": {i + 1}}}')
    return {"lps": lps, "graph": scratch(f"{lps}.edg"), "folder": folder}


def measure(command: str, names: dict[str, object]) -> Timing:
    # A run this short may get any verdict.
    words = [word.format(**names) for word in command.split()]
    timings = [timed(PROGRAM, *words, statuses=(0, 1, 3))]
    while len(timings) < 5 and sum(timing.seconds for timing in timings) < 3:
        timings.append(timed(PROGRAM, *words, statuses=(0, 1, 3)))
    return typical(timings)


lps = int(sys.argv[1]) if len(sys.argv) > 1 else 10000
sizes = prepare(lps), prepare(10 * lps)
for command in COMMANDS:
    small, large = (measure(command, names) for names in sizes)
    print(command.format(lps="N", graph="G", folder="DIR"))
    show(f"  time, over {small.seconds:.3f} s", large.seconds / small.seconds, high=15)
    show(f"  memory, over {small.megabytes:.0f} MB", large.megabytes / small.megabytes, high=11)
finish()
