#!/usr/bin/env python3
"""How often the hub/leaf band holds the full prediction, over 200 seeded graphs for each law."""
import statistics

from common import finish, result, show

GRAPHS = 200
first_seed = 1  # no two laws share a seed, since that would give them the same luck
for lps in (1000, 10000, 100000):
    for exponent in (2.1, 2.3, 2.5, 2.75, 3):
        band = result("hubleaf", "--lambda", exponent, "--lps", lps)
        full = [result("--generate", f"powerlaw:{lps}:{exponent}", "--solver", "direct", "--seed", seed)["parallelism_mean_load"]
                for seed in range(first_seed, first_seed + GRAPHS)]
        first_seed += GRAPHS
        held = sum(band["parallelism_low"] <= figure <= band["parallelism_high"] for figure in full)
        medians = f"median {band['parallelism_median']:.1f} against {statistics.median(full):.1f}"
        show(f"lambda {exponent}, {lps} LPs: {medians}; held, %", 100 * held / GRAPHS, low=85, high=95)
finish()
