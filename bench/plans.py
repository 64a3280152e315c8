#!/usr/bin/env python3
"""Our plans for recorded ns-3 models, judged by a replay that shares no code with the program.

Usage: plans.py DIR, where DIR holds MODEL-links.csv, MODEL-events.csv.gz and plans.tsv.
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


shares = []
for row in csv.DictReader((DATA / "plans.tsv").open(), delimiter="\t"):
    stated, replayed = from_topology(row["model"], row["processors"])
    print(f"{row['model']:10} {row['processors']:>3}  reference {row['reference']}  from the topology: stated {stated:.2f}, replayed {replayed:.2f}")
    shares.append(replayed / float(row["reference"]))
show("from the topology, over the reference: median", statistics.median(shares), low=0.93)
show("from the topology, over the reference: worst", min(shares), low=0.6)
finish()
