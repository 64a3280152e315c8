#!/usr/bin/env python3
"""Our plans for recorded ns-3 models, judged by a replay that shares no code with the program.

Usage: plans.py DIR, where DIR holds MODEL-links.csv, MODEL-events.csv.gz, plans.tsv and runs.tsv.
"""
import csv
import functools
import gzip
import json
import math
import statistics
import subprocess
import tempfile
from pathlib import Path

from common import PROGRAM, finish, operand, show

MESSAGE_NS, WINDOW_NS = 1000, 10000
DATA = Path(operand())


@functools.cache
def events_of(model: str) -> list[tuple[int, str, str, int]]:
    with gzip.open(DATA / f"{model}-events.csv.gz", "rt") as file:
        return [(int(row["receive_time_ns"]), row["source"], row["target"], int(row["cost_ns"])) for row in csv.DictReader(file)]


def replay(model: str, partition: Path) -> float:
    """The speed-up of YAWNS under a partition, or 0 if it cuts a tied link."""
    home = {row["lp"]: int(row["processor"]) for row in csv.DictReader(partition.open())}
    cut = [row for row in csv.DictReader((DATA / f"{model}-links.csv").open()) if home[row["source"]] != home[row["target"]]]
    if any(row["cut"] == "no" or row["delay_ns"] == "0" for row in cut):
        return 0
    lookahead = min((int(row["delay_ns"]) for row in cut), default=math.inf)
    barrier = WINDOW_NS * math.ceil(math.log2(max(home.values()) + 1)) if cut else 0
    total, end, busy = 0, -1, {}
    for time, source, target, cost in events_of(model):
        if time >= end:
            total += max(busy.values(), default=-barrier) + barrier
            end, busy = time + lookahead, {}
        busy[home[target]] = busy.get(home[target], 0) + cost
        if source in home and home[source] != home[target]:
            busy[home[source]] = busy.get(home[source], 0) + MESSAGE_NS
    return sum(event[3] for event in events_of(model)) / (total + max(busy.values()) + barrier)


def plan(arguments: list[str], model: str, processors: str) -> tuple[float, float]:
    """The speed-up that the program states for its best partition, and the replayed one."""
    with tempfile.TemporaryDirectory() as folder:
        partition = Path(folder, "p.csv")
        command = [PROGRAM, "scale", *arguments, "--processors", processors, "--partition", "best", "--write-partition", partition, "--json"]
        stated = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["recommended"]["speedup"]
        return stated, replay(model, partition)


def from_topology(model: str, processors: str) -> tuple[float, float]:
    events = events_of(model)
    rate = 1e9 * len(events) / (events[-1][0] - events[0][0])
    cost = sum(event[3] for event in events) / len(events)
    return plan([str(DATA / f"{model}-links.csv"), "--event-rate", str(rate), "--event-cost", f"{cost}ns"], model, processors)


def recorded(model: str) -> list[str]:
    return [str(DATA / f"{model}-events.csv.gz"), "--topology", str(DATA / f"{model}-links.csv"), "--warmup", "0"]


def from_trace(model: str, processors: str) -> tuple[float, float]:
    return plan(recorded(model), model, processors)


def table(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((DATA / name).open(), delimiter="\t"))


for source, planner, median, worst in (("topology", from_topology, 0.93, 0.6), ("trace", from_trace, 0.97, 0.97)):
    shares, errors = [], []
    for row in table("plans.tsv"):
        stated, replayed = planner(row["model"], row["processors"])
        print(f"{row['model']:10} {row['processors']:>3}  reference {row['reference']}  from the {source}: stated {stated:.2f}, replayed {replayed:.2f}")
        shares.append(replayed / float(row["reference"]))
        errors.append(100 * abs(stated / replayed - 1))
    show(f"from the {source}, over the reference: median", statistics.median(shares), low=median)
    show(f"from the {source}, over the reference: worst", min(shares), low=worst)
    show(f"from the {source}, stated against replayed: worst, %", max(errors), high=10 if source == "trace" else None)

for row in table("runs.tsv"):
    command = [PROGRAM, "scale", *recorded(row["model"]), "--partition", DATA / row["partition"], "--json"]
    ours = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["rows"][0]
    real = int(row["windows"])
    print(f"{row['partition']:15} windows {ours['windows']:.0f} against {real}, speed-up {ours['speedup']:.2f} against {row['speedup']}")
    show(f"{row['partition']}: error in windows, %", 100 * abs(ours["windows"] / real - 1), high=8 if real > 10000 else 1)
finish()
