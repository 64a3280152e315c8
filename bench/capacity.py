#!/usr/bin/env python3
"""Large runs, long runs and wide sweeps."""
from common import PROGRAM, finish, scratch, show, timed, typical

graph = scratch("million.edg")
timed(PROGRAM, "generate", "random:1000000:16", "--directed", "-o", graph)
show("a run of a million LPs with ten events each, MB", timed(PROGRAM, "run", graph, "--end", 10).megabytes, high=2000)

for sync in ("yawns", "cmb", "timewarp"):
    short, long = (timed(PROGRAM, "run", "--generate", "random:8192:8", "--sync", sync, "--np", 2, "--end", end).megabytes for end in (200, 2000))
    show(f"{sync}: memory of a run ten times as long, over {short:.0f} MB", long / short, high=1.1)

for spec in ("attachment:1000000:5 --weights random", "attachment:1000000:5", "torus:1000"):
    timed(PROGRAM, "generate", *spec.split(), "-o", graph)
    rounds = [(timed(PROGRAM, graph), timed(PROGRAM, "scale", graph, "--processors", "2:1024", "--partition", "block,round-robin")) for _ in range(5)]
    prediction, sweep = (typical(list(side)).seconds for side in zip(*rounds))
    show(f"a sweep over a prediction of {prediction:.2f} s: {spec}", sweep / prediction, high=2)
finish()
