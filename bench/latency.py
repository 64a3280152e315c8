#!/usr/bin/env python3
"""Small inputs, from the command to the answer.

usage: latency.py DIR
DIR holds as20000102.txt, and rome99.gr and email-Eu-core.txt, which start slowly.
"""
from common import PROGRAM, ROOT, finish, operand, scratch, show, timed, typical

graphs = operand()
graph = f"{graphs}/as20000102.txt"
start = typical([timed(PROGRAM, "--version") for _ in range(21)]).seconds
seconds = typical([timed(PROGRAM, graph) for _ in range(21)]).seconds
show("the Internet graph, ms", 1e3 * seconds, high=50)
show("  over starting the program", seconds / start)
for name in ("rome99.gr", "email-Eu-core.txt"):
    slow = typical([timed(PROGRAM, f"{graphs}/{name}") for _ in range(21)])
    assert "takes until" in " ".join(slow.output.split())
    show(f"{name}, with the notice of its slow start, ms", 1e3 * slow.seconds, high=50)
timed(ROOT / "examples/bonnet-378.sh", scratch("378"))
show("Bonnet's 378 scenarios, s", typical([timed(PROGRAM, "batch", scratch("378")) for _ in range(5)]).seconds, high=1)
finish()
