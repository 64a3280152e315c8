#!/usr/bin/env python3
"""What `best` gains in speed-up on 16 processors, by the model and by the windows of a run.

usage: partitions.py DIR
DIR holds the public graphs that are named below.
"""
from common import finish, operand, result, show

directory = operand()
print(f"{'':30}  over block  (run)  over plain METIS  (run)")
worst = 0.0
for graph in ("as20000102.txt", "wiki-Vote.txt", "power.gml", "4elt.graph", "Kdl.graphml", "USAir97.net", "flights-airport.csv", "asoiaf-all-edges.csv"):
    end = 40000 if graph in ("power.gml", "Kdl.graphml") else 1000  # those two mix slowly
    modelled, measured = {}, {}
    for partition in ("best", "block", "metis-unweighted"):
        scenario = [f"{directory}/{graph}", "--processors", 16, "--partition", partition]
        model, run = result("predict", *scenario), result("run", *scenario, "--end", end, "--warmup", end / 2)
        overhead = 1 / model["speedup"] - 1 / model["parallelism_per_window"]
        modelled[partition] = model["speedup"]
        measured[partition] = 1 / (1 / run["parallelism_per_window"] + overhead)
        worst = max(worst, abs(modelled[partition] / measured[partition] - 1))
    gains = [side["best"] / side[other] for other in ("block", "metis-unweighted") for side in (modelled, measured)]
    print("{:30}  {:10.2f}  {:5.2f}  {:16.2f}  {:5.2f}".format(graph, *gains), flush=True)
show("the largest difference between the model and a run, %", 100 * worst, high=2)
finish()
