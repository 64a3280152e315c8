#!/usr/bin/env python3
"""Ten million CSV events: beside pandas, which only reads them, and beside a tenth of them.

It needs /usr/bin/python3 to have pandas, or else another Python named in PANDAS_PYTHON."""
import json
import os

from common import PROGRAM, Timing, finish, scratch, show, timed, typical

PYTHON = os.environ.get("PANDAS_PYTHON", "/usr/bin/python3")
READ = """import pandas, sys, time
start = time.perf_counter()
pandas.read_csv(sys.argv[1], skiprows=1)
print(time.perf_counter() - start)"""
ROUNDS = 3


def record(end: int) -> str:
    path = scratch(f"{end}.csv")
    timed(PROGRAM, "run", "--generate", "random:10000:16", "--end", end, "--trace", path)
    return path


def ours(command: str, path: str) -> Timing:
    # The shorter trace may get any verdict.
    return timed(PROGRAM, command, path, "--json", statuses=(0, 1, 3))


def read_by_pandas(path: str) -> Timing:
    """Without the time that Python and pandas take to start."""
    timing = timed(PYTHON, "-c", READ, path)
    return Timing(float(timing.output), timing.megabytes, "")


short, long = record(20), record(200)
rounds = [(read_by_pandas(long), ours("trace", long), ours("scale", long), ours("trace", short), ours("scale", short)) for _ in range(ROUNDS)]
pandas, trace, scale, short_trace, short_scale = (typical(list(side)) for side in zip(*rounds))
events = json.loads(trace.output)["events"]
print(f"{events:,} events: pandas reads them in {pandas.seconds:.2f} s and {pandas.megabytes:.0f} MB")
show(f"trace, {trace.seconds:.2f} s: times as fast as pandas", pandas.seconds / trace.seconds, low=3)
show("  bytes for each event", 1e6 * trace.megabytes / events, high=50)
show(f"scale, {scale.seconds:.2f} s: times as long as trace", scale.seconds / trace.seconds, high=5)
for command, small, large in (("trace", short_trace, trace), ("scale", short_scale, scale)):
    show(f"{command} on ten times the events: time, over {small.seconds:.2f} s", large.seconds / small.seconds, high=15)
    show(f"  memory, over {small.megabytes:.0f} MB", large.megabytes / small.megabytes, high=11)
finish()
