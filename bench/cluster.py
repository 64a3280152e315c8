#!/usr/bin/env python3
"""Planning 100,000 LPs on 16 nodes of 64 cores, beside gpmetis (Debian's package metis)."""
import json

from common import PROGRAM, finish, scratch, show, timed, typical, write_metis

for spec, lps in (("attachment:100000:4", 100000), ("torus:316", 316 * 316)):
    graph, metis = scratch("graph.edg"), scratch("graph.metis")
    timed(PROGRAM, "generate", spec, "-o", graph)
    with open(graph) as lines:
        write_metis(((int(row[0]), int(row[1])) for row in map(str.split, lines) if row and row[0].isdigit()), lps, metis)
    scale = (PROGRAM, "scale", graph, "--json", "--nodes", 16, "--cores", 64, "--processors", 1024, "--partition", "best,metis")
    best = (*scale[:-1], "best")
    peer, plan = (typical(list(side)) for side in zip(*[(timed("gpmetis", metis, 1024), timed(*best)) for _ in range(3)]))
    show(f"{spec}: in gpmetis runs of {peer.seconds:.1f} s", plan.seconds / peer.seconds, high=3)
    for row in json.loads(timed(*scale).output)["rows"]:
        show(f"  {row['partition']}, with {row['remote_node_fraction']:.0%} between nodes: speed-up", row["speedup"])
finish()
