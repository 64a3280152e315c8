#!/usr/bin/env python3
"""Large graphs, from the file to the answer, beside a SciPy script.

usage: versus_script.py DIR
DIR holds `big_graph.py ba|torus LPS`, which prints an edge list, and
`scipy_baseline.py EDGES krylov|lu`, which prints the mean-load parallelism.
"""
import json
import subprocess

from common import PROGRAM, Timing, finish, operand, scratch, show, timed, typical

tools = operand()


def contest(kind: str, lps: int, method: str, repeats: int) -> Timing:
    edges = scratch(f"{kind}{lps}")
    with open(edges, "w") as file:
        subprocess.run([f"{tools}/big_graph.py", kind, str(lps)], stdout=file, check=True)
    rounds = [(timed(PROGRAM, edges, "--json", "--top", 0), timed(f"{tools}/scipy_baseline.py", edges, method)) for _ in range(repeats)]
    ours, theirs = (typical(list(side)) for side in zip(*rounds))
    print(f"{kind}, {lps:,} LPs: {ours.seconds:.2f} s and {ours.megabytes:.0f} MB; the script {theirs.seconds:.2f} s and {theirs.megabytes:.0f} MB")
    show("  difference of the answers", abs(json.loads(ours.output)["parallelism_mean_load"] / float(theirs.output) - 1), high=1e-5)
    show("  times as fast", theirs.seconds / ours.seconds, low=7 if lps >= 1_000_000 else 3)
    show("  share of the memory", ours.megabytes / theirs.megabytes, high=1)
    return ours


for kind, method, small, repeats in (("ba", "krylov", 100_000, 7), ("torus", "lu", 250_000, 1)):
    before, after = (contest(kind, lps, method, repeats) for lps in (small, 1_000_000))
    show(f"{kind}: time for {1_000_000 // small} times the edges", after.seconds / before.seconds)
    show(f"{kind}: memory for {1_000_000 // small} times the edges", after.megabytes / before.megabytes)
finish()
