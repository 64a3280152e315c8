#!/usr/bin/env python3
"""Small inputs, from the command to the answer.

usage: latency.py as20000102.txt
"""
from common import PROGRAM, ROOT, finish, operand, scratch, show, timed, typical

graph = operand()
start = typical([timed(PROGRAM, "--version") for _ in range(21)]).seconds
seconds = typical([timed(PROGRAM, graph) for _ in range(21)]).seconds
show("the Internet graph, ms", 1e3 * seconds, high=50)
show("  over starting the program", seconds / start)
timed(ROOT / "examples/bonnet-378.sh", scratch("378"))
show("Bonnet's 378 scenarios, s", typical([timed(PROGRAM, "batch", scratch("378")) for _ in range(5)]).seconds, high=1)
finish()
