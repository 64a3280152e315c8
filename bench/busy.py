#!/usr/bin/env python3
"""Our commands with every core busy, as on a login node: with their usual threads against with one."""
import os
import statistics
import subprocess

from common import PROGRAM, finish, scratch, show, timed

timed(PROGRAM, "generate", "attachment:100000:4", "--directed", "-o", scratch("graph.edg"))
timed(PROGRAM, "run", "--generate", "torus:30", "--end", 100, "--trace", scratch("trace.csv"))
COMMANDS = ["--generate ring:8", "graph.edg", "--generate random:50000:8 --directed", "scale --generate torus:30",
            "scale --generate ring:64 --sync cmb-rank --processors 2,4", "trace trace.csv --within 1e6"]
others = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in os.sched_getaffinity(0)]
try:
    for command in COMMANDS:
        pairs = [(timed("env", PROGRAM, *command.split()), timed("env", "OMP_NUM_THREADS=1", PROGRAM, *command.split())) for _ in range(5)]
        usual, one = (statistics.median(t.seconds for t in side) for side in zip(*pairs))
        show(f"{command} ({one:.2f} s)", usual / one, high=1.3)
finally:
    for other in others:
        other.kill()
finish()
