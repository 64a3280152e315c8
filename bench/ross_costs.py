#!/usr/bin/env python3
"""ROSS's usual costs, from its PHOLD on two ranks. Each run adds one kind of work to those before it.

usage: ross_costs.py PHOLD
PHOLD is the path of ROSS's phold program.
"""
import os
import re
import statistics

from common import operand, show, timed

phold = operand()
os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1", OMPI_MCA_plm="isolated",
                  OMPI_MCA_pml="ob1", OMPI_MCA_btl="self,vader", OMPI_MCA_oob_tcp_if_include="lo")
LINES = {"seconds": "Running Time =", "events": "Total Events Processed", "undone": "Events Rolled Back",
         "sends": "Remote sends", "reductions": "Total All Reduce Calls", "gvts": "Total GVT Computations",
         "primary": "Primary Rollbacks", "secondary": "Event Cancel", "clock": r"Total Time \(.*\)"}


def run(synch: int, *options: str) -> dict[str, float]:
    """ROSS's own counts, for one rank."""
    ranks = 1 if synch == 1 else 2
    output = timed("mpirun", "-np", ranks, phold, f"--synch={synch}", "--mean=2", "--extramem=4096", *options).output
    found = {key: float((re.findall(line + r"\s+(\S+)", output) or [0])[0]) for key, line in LINES.items()}
    return found | {key: found[key] / ranks for key in ("events", "undone", "sends")}


def per_event(counts: dict[str, float], gvt: float = 0) -> float:
    return (counts["seconds"] - gvt * counts["reductions"]) / counts["events"]


def measure() -> dict[str, float]:
    small = ("--nlp=256", "--start-events=4", "--end=600")
    large = ("--nlp=4096", "--start-events=8", "--end=16")  # its events take as long as a network model's
    local = run(3, *small, "--remote=0")
    eager = run(3, *small, "--remote=0", "--batch=1", "--gvt-interval=1", "--end=100")
    gvt = (eager["seconds"] - per_event(local) * eager["events"]) / eager["reductions"]
    cheap, dear = (per_event(run(1, *model, "--remote=0")) for model in (small, large))
    apart = per_event(run(3, *large, "--remote=0"), gvt)
    remote = run(3, *large)  # PHOLD's own share of remote events; a dense stream of them is far cheaper for each
    # These ranks mostly wait for each other, so undoing goes by ROSS's own timers.
    wasteful = run(3, "--nlp=32", "--start-events=2", "--lookahead=0.01", "--remote=0.05", "--end=3000")
    undoing = wasteful["seconds"] * (wasteful["primary"] + wasteful["secondary"]) / wasteful["clock"]
    empty = run(2, "--nlp=1", "--remote=0", "--end=50000")
    return {"a small model's event, alone": cheap, "a small model's event, on two ranks": per_event(local, gvt),
            "a large model's event, alone": dear, "a large model's event, on two ranks": apart,
            "a message": (per_event(remote, gvt) - apart) * remote["events"] / remote["sends"],
            "a reduction for GVT": gvt, "an undone event": undoing / wasteful["undone"],
            "a conservative window": empty["seconds"] / empty["gvts"]}


turns = [measure() for _ in range(13)]
medians = []
for name in turns[0]:
    values = [1e6 * turn[name] for turn in turns]
    medians.append(statistics.median(values))
    show(f"{name}, us (from {min(values):.2f} to {max(values):.2f})", medians[-1])
cheap, cheap_paired, dear, dear_paired = medians[:4]
growth = (dear_paired - cheap_paired) / (dear - cheap)
show("inflation", growth - 1)
show("an execution beyond that, us", cheap_paired - growth * cheap)
