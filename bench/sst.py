#!/usr/bin/env python3
"""Usage: bench/sst.py MODELS

Whole runs of SST on two cores, set-up included: sequential, launched as advised after `verify`, on two
ranks under sst.linear, and on two ranks as gpmetis cuts SST's own profile. Each line of the
file MODELS is a name, a tab, and a model's sequential command with absolute paths.
"""
import csv
import json
import os
import re
import shlex
import statistics
from collections import Counter
from pathlib import Path

from common import PROGRAM, finish, operand, scratch, show, timed, write_metis

TURNS = int(os.environ.get("TURNS", "3"))
PATIENCE = 2  # a rival is stopped at so many times the sequential run
NOISE = 1.1  # between the medians of like runs


def launch_line(directory: str, options: list[str], command: list[str]) -> list[str]:
    return shlex.split(timed(PROGRAM, "launch", directory, "--print", *options, "--", *command).output)


def profiled_work(command: list[str]) -> Counter[str]:
    """Microseconds in each component's handlers."""
    timed(command[0], "--profiling-output=profile.txt", "--enable-profiling="
          "e:sst.profile.handler.event.time.steady(level=component)[event];"
          "c:sst.profile.handler.clock.time.steady(level=component)[clock]", *command[1:])
    work: Counter[str] = Counter()
    for name, seconds in re.findall(r"^(.*), \d+, ([\d.]+), \d+$", Path(scratch("profile.txt")).read_text(), re.M):
        work[name] += round(1e6 * float(seconds))
    return work


def cut_by_gpmetis(directory: str, command: list[str]) -> str:
    """The path of a partition in two. Links that are shorter than the median stay whole."""
    names = json.loads(Path(scratch(f"{directory}/run.json")).read_text())["names"]
    rows = list(csv.reader(Path(scratch(f"{directory}/links.csv")).read_text().splitlines()))[1:]
    links = [(int(a), int(b), float(delay) if cut == "yes" else 0) for a, b, delay, cut in rows if a != b]
    median = statistics.median(delay for _, _, delay in links)
    group = list(range(len(names)))
    for a, b, delay in links:
        if delay < median or not delay:
            group = [group[a] if known == group[b] else known for known in group]
    group = [sorted(set(group)).index(known) for known in group]
    work, weights = profiled_work(command), [1] * (max(group) + 1)
    for name, own in zip(names, group):
        weights[own] += work[name]
    write_metis(((group[a], group[b]) for a, b, _ in links), len(weights), scratch("graph"), weights)
    timed("gpmetis", "graph", 2)
    parts = Path(scratch("graph.part.2")).read_text().split()
    with open(scratch("gpmetis.csv"), "w") as file:
        csv.writer(file).writerows([("lp", "processor"), *((name, parts[own]) for name, own in zip(names, group))])
    return file.name


def compare(name: str, command: list[str]) -> None:
    timed(PROGRAM, "record", "-o", name, "--", *command)
    for sync in ("yawns", "yawns-threads"):
        timed(PROGRAM, "verify", name, "--np", 2, "--sync", sync, "--for", "2s", "--", *command, statuses=(0, 1))
    patience = ["timeout", "--foreground", f"{PATIENCE * timed(*command).seconds:.1f}"]
    ways = {"sequential": command,
            "advised": launch_line(name, [], command),
            "linear": [*patience, "mpirun", "-np", "2", command[0], "--partitioner=sst.linear", *command[1:]],
            "metis": [*patience, *launch_line(name, ["--sync", "yawns", "--partition", cut_by_gpmetis(name, command)], command)]}
    turns = [{way: timed(*words, statuses=(0, 124) if words[0] == "timeout" else (0,)) for way, words in ways.items()}
             for _ in range(TURNS)]
    seconds = {way: statistics.median(turn[way].seconds for turn in turns) for way in ways}
    ends = {re.findall(r"simulated time: (.*)", turn[way].output)[0] for turn in turns for way in ("sequential", "advised")}
    print(f"| {name} | " + " | ".join(f"{value:.2f}" for value in seconds.values()) + f" | {', '.join(ends)} |", flush=True)
    show(f"{name}: different simulated end times", len(ends), high=1)
    show(f"{name}: advised / the faster of the others", seconds["advised"] / min(seconds["linear"], seconds["metis"]), high=NOISE)


def main() -> None:
    print("| model | sequential | advised | sst.linear | gpmetis | ends at |")
    for line in Path(operand()).read_text().splitlines():
        name, _, words = line.partition("\t")
        compare(name, shlex.split(words))
    finish()


main()
