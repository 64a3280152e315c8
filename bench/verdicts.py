#!/usr/bin/env python3
"""How often verdicts are wrong, over seeded runs from a few windows to hundreds.

A prediction is right if it is of the scenario that ran. With a tenth more or fewer events than ran,
its events per window are 10% wrong.
"""
import json
import subprocess
from collections import Counter
from typing import Any

from common import PROGRAM, ROOT, finish, result, scratch, show

GRAPHS = ([ROOT / "examples/hub.edg"], ["--generate", "ring:32"], ["--generate", "attachment:80:2"],
          ["--generate", "complete:4", "--pdf", "uniform:0:4"], [scratch("funnel.edg"), "--directed"])
ENDS = (5, 12, 30, 100, 600)
SEEDS = range(1, 5)


def answer(*arguments: object) -> Any:
    done = subprocess.run([PROGRAM, *map(str, arguments), "--json", "--top", "0"], capture_output=True, text=True,
                          check=False)
    return json.loads(done.stdout)


# A ring that slowly drains into a pair of LPs, and so settles late.
with open(scratch("funnel.edg"), "w", encoding="utf-8") as funnel:
    funnel.writelines(f"{lp} {(lp + 1) % 40} 10\n{(lp + 1) % 40} {lp} 10\n" for lp in range(40))
    funnel.write("0 40 5\n40 41 1\n41 40 1\n")

seen: dict[str, Counter[str]] = {kind: Counter() for kind in ("verify", "compare", "trace", "wrong", "signs")}
log, trace = scratch("log.csv"), scratch("trace.csv")
for graph in GRAPHS:
    for end in ENDS:
        for seed in SEEDS:
            model = [*graph, "--seed", seed]
            result("run", *model, "--end", end, "--log", log, "--trace", trace)
            seen["verify"][answer("verify", *model, "--end", end, "--budget", 3e5)["verdict"]] += 1
            seen["compare"][answer("compare", *model, log)["verdict"]] += 1
            for events in (9, 11):
                seen["wrong"][answer("compare", *model, log, "--events", events)["verdict"]] += 1
            replay = answer("trace", trace, "--L", 1)
            seen["trace"][replay["verdict"]] += 1
            seen["signs"].update(sign for sign in ("bursty", "fans_out") if replay[sign])

runs = len(GRAPHS) * len(ENDS) * len(SEEDS)
for command in ("verify", "compare", "trace"):
    show(f"{command}: right, and said to disagree, %", 100 * seen[command]["disagrees"] / runs, high=5)
    show(f"{command}: right, and said to agree, %", 100 * seen[command]["agrees"] / runs)
show("compare: 10% wrong, and said to agree, %", 50 * seen["wrong"]["agrees"] / runs, high=0)
show("compare: 10% wrong, and said to disagree, %", 50 * seen["wrong"]["disagrees"] / runs)
for sign in ("bursty", "fans_out"):
    show(f"trace: our own, and {sign}, %", 100 * seen["signs"][sign] / runs, high=5)
finish()
