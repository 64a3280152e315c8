#!/usr/bin/env python3
"""Usage: bench/launches.py MODELS

Stated against real speed-ups on two processors. Each line of the file MODELS is a name, a tab, and
a model's sequential command with absolute paths. The costs are measured once, by `verify` on the
advised partition. Then the other partitions are stated at those costs, and measured in turns.
SECONDS bounds each measurement (30), PARTITIONS lists them, and SYNC names the protocol.
"""
import json
import os
import shlex
import shutil
import statistics
from pathlib import Path
from typing import Any

from common import PROGRAM, finish, operand, scratch, show, timed

SECONDS = os.environ.get("SECONDS", "30")
PARTITIONS = os.environ.get("PARTITIONS", "metis,block,round-robin").split(",")
SYNC = ["--sync", os.environ["SYNC"]] if "SYNC" in os.environ else []


def verify(directory: str, partition: str, command: list[str]) -> Any:
    return json.loads(timed(PROGRAM, "verify", directory, "--np", 2, "--partition", partition, *SYNC, "--json",
                            "--for", f"{SECONDS}s", "--", *command, statuses=(0, 1)).output)


def main() -> None:
    errors = []
    print("| model | partition | stated | measured (95%) | error | windows, stated / real | same events |")
    for line in Path(operand()).read_text().splitlines():
        name, _, words = line.partition("\t")
        command = shlex.split(words)
        timed(PROGRAM, "record", "-o", name, "--for", "4s", "--", *command)
        for turn, partition in enumerate(["best", *PARTITIONS]):
            directory = name
            if turn:  # on a copy, whose new costs are thrown away
                directory = shutil.copytree(scratch(name), scratch(f"{name}-{partition}"))
            tried = verify(directory, partition, command)
            stated, real = tried["predicted"]["speedup"], tried["observed"]["speedup"]
            if turn:
                errors.append(abs(stated / real - 1))
            print(f"| {name} | {partition} | {stated:.2f} | {real:.2f} ± {tried['interval_95']['speedup']:.2f} "
                  f"| {100 * (stated / real - 1):+.0f}% | {tried['predicted']['windows']} / {tried['observed']['windows']} "
                  f"| {'yes' if tried['same_events'] else 'no'} |", flush=True)
    show("error after calibration: median, %", 100 * statistics.median(errors), high=10)
    show("error after calibration: worst, %", 100 * max(errors), high=20)
    finish()


main()
