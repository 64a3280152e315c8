#!/usr/bin/env python3
"""The planner beside gpmetis (Debian's package metis), and on a million LPs."""
import json

from common import PROGRAM, finish, scratch, show, timed, typical, write_metis


def best_on_64(output: str) -> float:
    return next(row["speedup"] for row in json.loads(output)["rows"] if (row["processors"], row["partition"]) == (64, "best"))


graph, metis = scratch("graph.edg"), scratch("graph.metis")
timed(PROGRAM, "generate", "attachment:100000:4", "-o", graph)
with open(graph) as lines:
    write_metis(((int(row[0]), int(row[1])) for row in map(str.split, lines) if row and row[0].isdigit()), 100000, metis)
scale = (PROGRAM, "scale", graph, "--json")
one_count = (*scale, "--processors", 64, "--partition", "best")
rounds = [(timed("gpmetis", metis, 64), timed(*one_count), timed(*scale)) for _ in range(3)]
peer, plan, sweep = (typical(list(side)) for side in zip(*rounds))
show(f"best on 64 processors, in gpmetis runs of {peer.seconds:.1f} s", plan.seconds / peer.seconds, high=3)
show("  its speed-up", best_on_64(plan.output), low=58)
show("the default sweep, in gpmetis runs", sweep.seconds / peer.seconds, high=5)
show("  its speed-up on 64 processors", best_on_64(sweep.output), low=57)
show("  its output differs on one thread or three", sum(timed("env", f"OMP_NUM_THREADS={n}", *scale).output != sweep.output for n in (1, 3)), high=0)

for spec in ("attachment:1000000:4", "torus:1000"):
    timed(PROGRAM, "generate", spec, "-o", graph)
    sweep = timed(*scale)
    show(f"the default sweep on {spec}, in {sweep.megabytes:.0f} MB, s", sweep.seconds, high=60)
    show("  its speed-up on 64 processors", best_on_64(sweep.output))
finish()
