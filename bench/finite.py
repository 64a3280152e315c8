#!/usr/bin/env python3
"""The prediction for a stretch of a run against pooled seeded runs, on graphs that settle slowly.

Usage: finite.py DIR, where DIR holds email-Eu-core.txt, rome99.gr and power.gml.
"""
from common import finish, operand, result, show

for graph in ("email-Eu-core.txt", "rome99.gr", "power.gml"):
    for end in (20, 60, 200, 2000):
        stretch = [f"{operand()}/{graph}", "--end", end, "--warmup", 0]
        predicted = result(*stretch)["finite_run"]
        runs = [result("run", *stretch, "--seed", seed) for seed in range(1, max(4, 600 // end) + 1)]
        events = sum(run["events"] for run in runs)
        pooled = {"parallelism_per_window": events / sum(run["events"] / run["parallelism_per_window"] for run in runs),
                  "events_per_window": events / sum(run["windows"] for run in runs)}
        for key, seen in pooled.items():
            show(f"{graph} to {end}: {key} {seen:.1f}; error, %", 100 * (predicted[key] / seen - 1), low=-3, high=3)
finish()
