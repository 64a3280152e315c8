#!/usr/bin/env python3
"""Usage: bench/record.py LIMIT COMMAND...

What `record` adds to a long run: the ratio of times, which LIMIT bounds, the recorder's memory, and
the recording's size. The command runs in a scratch directory, so give it absolute paths.
"""
import os
import statistics
import sys
from pathlib import Path

from common import PROGRAM, finish, scratch, show, timed

PAIRS = int(os.environ.get("PAIRS", "3"))


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    command = sys.argv[2:]
    timed(PROGRAM, "record", "-o", "first", "--for", "0.1s", "--", *command)  # builds the adapter
    pairs = [(timed(*command), timed(PROGRAM, "record", "--", *command)) for _ in range(PAIRS)]
    show("seconds of a plain run", statistics.median(plain.seconds for plain, _ in pairs), low=60)
    show("recorded run / plain run", statistics.median(b.seconds / a.seconds for a, b in pairs), high=float(sys.argv[1]))
    show("MB of memory that the recorder adds", max(b.megabytes - a.megabytes for a, b in pairs), high=200)
    show("MB of the recording", sum(f.stat().st_size for f in Path(scratch("recorded")).glob("*.*")) / 1e6, high=100)
    show("seconds for scale", statistics.median(timed(PROGRAM, "scale", "recorded").seconds for _ in range(3)), high=3)
    finish()


main()
