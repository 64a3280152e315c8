#!/usr/bin/env python3
"""Usage: bench/slices.py COMMAND...

How well a recording with a tenth of a model's events stands for the whole trace, and how long
`scale` takes on one of the default size. The command runs in a scratch directory, so give it
absolute paths.
"""
import json
import statistics
import sys

from common import PROGRAM, finish, result, show, timed

REPEATS = 3


def record(directory: str, *options: object) -> int:
    return json.loads(timed(PROGRAM, "record", "--json", "-o", directory, *options, "--", *sys.argv[1:]).output)["events"]


def speedup(directory: str, event_cost: float, *options: object) -> float:
    """At one cost of an event, since the machine's speed differs between the two recordings."""
    return result("scale", directory, "--event-cost", f"{event_cost}s", *options)["rows"][0]["speedup"]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    events = record("whole", "--keep", 10**8)
    record("tenth", "--keep", events // 10)
    cost = result("scale", "whole", "--processors", 2, "--partition", "block")["event_cost"]
    show("events", events)
    for processors in (4, 16):
        rated = {}
        for planned in ("whole", "tenth"):
            speedup(planned, cost, "--processors", processors, "--partition", "best", "--write-partition", "plan.csv")
            for judge in ("whole", "tenth"):
                rated[planned, judge] = speedup(judge, cost, "--processors", processors, "--partition", "plan.csv")
            show(f"{processors} processors, the {planned}'s plan: stated by the tenth / by the whole",
                 rated[planned, "tenth"] / rated[planned, "whole"], 0.95, 1.05)
        show(f"{processors} processors: the tenth's plan / the whole's", rated["tenth", "whole"] / rated["whole", "whole"], 0.97)
    record("usual")
    show("seconds for scale at the default size",
         statistics.median(timed(PROGRAM, "scale", "usual").seconds for _ in range(REPEATS)), high=3)
    finish()


main()
