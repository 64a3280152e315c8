#!/usr/bin/env python3
"""Calibrated speed-ups under each protocol against the wall clock, on two processes.

Usage: choice.py [FIRST LAST], to run only some of the scenarios.
"""
import sys

from common import ROOT, finish, result, show

PROTOCOLS = ("yawns", "cmb", "timewarp", "threads")
SECONDS = 0.25  # of each run, about
SITES = f"--graph {ROOT}/examples/sites.csv --event-rate 200000"
SCENARIOS = [(scenario, cost) for scenario, costs in (
    ("--generate torus:16 --L 1", (1, 10, 100)),
    ("--generate torus:16 --L 0.01", (1, 10, 100)),
    ("--generate torus:16 --L 0.001 --events 1", (1, 10, 100)),
    ("--generate ring:64 --L 0.1 --events 2", (3, 30)),
    ("--generate complete:16 --L 0.1", (1, 10)),
    ("--generate complete:64 --L 0.01 --events 1", (3, 100)),
    ("--generate attachment:200:2 --L 0.05", (1, 30)),
    ("--generate attachment:1000:1 --L 1", (3, 30)),
    ("--generate star:20 --L 0.1", (10,)),
    (SITES, (1, 30)),
) for cost in costs]


def seconds_per_event(arguments: list[str], sync: str, processes: int, end: float) -> float:
    runs = [result("run", *arguments, "--sync", sync, "--np", processes, "--end", f"{end}{'ms' if '--graph' in arguments else ''}", "--warmup", 0) for _ in range(2)]
    return min(run["seconds"] / run["events"] for run in runs)


def judge(scenario: str, microseconds: int) -> None:
    shared = [*scenario.split(), "--event-cost", f"{microseconds}us"]
    mapped = [*shared, "--processors", "2", "--partition", "block"]
    rows = {row["sync"]: row for row in result("scale", *mapped, "--sync", ",".join(PROTOCOLS), "--calibrate")["rows"]}
    probe = result("run", *scenario.split(), "--end", "100ms" if "--graph" in scenario else 100)
    span = SECONDS / (microseconds * 1e-6) * 100 / probe["events"]
    alone = seconds_per_event(mapped, "yawns", 1, span)
    measured = {}
    for sync, row in rows.items():
        grouping = shared if row["groups"] == probe["lps"] else [*shared, "--processors", str(row["groups"]), "--partition", "best"]
        measured[sync] = alone / seconds_per_event(grouping if sync == "threads" else mapped, sync, 2, span * row["speedup"])
        margin = 50 if measured[sync] < 0.8 else 20
        show(f"{scenario.split('/')[-1].removeprefix('--generate ')[:30]:30} {microseconds:3} us {sync:8} {row['speedup']:5.2f} {measured[sync]:5.2f}  error, %",
             100 * (row["speedup"] / measured[sync] - 1), low=-margin, high=margin)
    advised = max(rows, key=lambda sync: rows[sync]["speedup"])
    show(f"  {advised}, which is advised, over the fastest", measured[advised] / max(measured.values()), low=0.9)


first, last = map(int, sys.argv[1:]) if len(sys.argv) == 3 else (0, len(SCENARIOS))
for chosen in SCENARIOS[first:last]:
    judge(*chosen)
finish()
