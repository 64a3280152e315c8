#!/usr/bin/env python3
"""What each recorder adds to a run, and how much of that gets into the recorded costs.

Needs `make benches` and libns3-dev. Each figure is the median over pairs of a plain and a recorded run.
"""
import statistics
from pathlib import Path

from common import PROGRAM, ROOT, finish, scratch, show, timed

PAIRS = 9
MODULES = ("applications", "internet", "csma", "point-to-point", "network", "core")


def measure(name: str, plain: list[object], recorded: list[object], idle: list[object]) -> None:
    """`idle` starts the program and runs next to no events."""
    each, slowdown, added, inflation = [], [], [], []
    for _ in range(PAIRS):
        start, without, with_it = (timed(*command).seconds for command in (idle, plain, recorded))
        with open(scratch("events.csv")) as rows:
            next(rows)
            costs = [int(row.rpartition(",")[2]) for row in rows]
        each.append((without - start) / len(costs) * 1e6)
        slowdown.append((with_it - start) / (without - start))
        added.append((with_it - without) / len(costs) * 1e6)
        inflation.append(sum(costs) / 1e9 / (without - start))
    show(f"{name}: us that an event takes", statistics.median(each))
    show(f"{name}: us added to an event", statistics.median(added))
    show(f"{name}: recorded run / plain run", statistics.median(slowdown))
    show(f"{name}: sum of recorded costs / plain run", statistics.median(inflation))


def main() -> None:
    loop = Path(PROGRAM).parent / "bench/header"
    measure("C header", [loop, 500000], [loop, 500000, "events.csv"], [loop, 0])
    timed(ROOT / "recorders/ns3/build.sh")
    timed("c++", "-std=c++17", "-O2", "-o", "model", ROOT / "tests/adapters/model.cc", *(f"-lns3-{m}" for m in MODULES))
    model: list[object] = ["./model", "--seconds=3"]
    preload = ["env", "EPHOLD_RECORD=.", f"LD_PRELOAD={scratch('libephold-ns3.so')}"]
    measure("ns-3", model, [*preload, *model], ["./model", "--seconds=0"])
    finish()


main()
