#!/usr/bin/env python3
"""Event rates beside ROSS's PHOLD: 10 events for each LP, and increments of 1 + Exp(1).

usage: versus_ross.py PHOLD
PHOLD is the path of ROSS's phold program.
"""
import os
import re
import statistics
from typing import Callable

from common import finish, operand, result, show, timed

phold = operand()
os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1", OMPI_MCA_plm="isolated",
                  OMPI_MCA_pml="ob1", OMPI_MCA_btl="self,vader", OMPI_MCA_oob_tcp_if_include="lo")


def ross(lps: int, end: int, synch: int, processes: int) -> float:
    room = [f"--extramem={10 * lps}", f"--avl-size={max(18, lps.bit_length() + 4)}"] if synch == 3 else []  # else it runs out
    output = timed("mpirun", "-np", processes, phold, f"--synch={synch}", f"--nlp={lps // processes}", f"--end={end}",
                   "--start-events=10", "--lookahead=1", "--mean=2", "--remote=1.0", *room).output
    return float(re.findall(r"Event Rate \S+\s+(\S+)", output)[0])


def ours(lps: int, end: int, sync: str, processes: int) -> float:
    return float(result("run", "--generate", f"random:{lps}:16", "--directed", "--end", end, "--sync", sync, "--np", processes)["events_per_second"])


def rate(label: str, measure: Callable[[], float]) -> float:
    median = statistics.median(measure() for _ in range(3))
    show(f"  {label}, million events/s", median / 1e6)
    return median


for lps, end, target in ((1024, 1000, 8), (131072, 6, 15)):
    print(f"{lps:,} LPs")
    sequential = rate("ROSS, sequential", lambda: ross(lps, end, 1, 1))
    optimistic = rate("ROSS, optimistic on two", lambda: ross(lps, end, 3, 2))
    alone = rate("YAWNS on one", lambda: ours(lps, 6 * end, "yawns", 1))
    paired = rate("YAWNS on two", lambda: ours(lps, 6 * end, "yawns", 2))
    warp = rate("Time Warp on two", lambda: ours(lps, 2 * end, "timewarp", 2))
    show("  YAWNS on one over ROSS, sequential", alone / sequential, low=target)
    show("  YAWNS on two over one", paired / alone, low=1.5 if lps > 1024 else None)
    show("  Time Warp on two over ROSS, optimistic", warp / optimistic, low=1)
finish()
