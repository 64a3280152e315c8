"""What the benchmarks share: timing a command, and printing a figure beside its target."""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Optional

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("EPHOLD_PROGRAM", str(ROOT / "build/ephold-predict"))
SCRATCH = tempfile.TemporaryDirectory(prefix="ephold-bench-")
missed: list[str] = []


@dataclass
class Timing:
    seconds: float
    megabytes: float  # the peak of the largest process
    output: str


def scratch(name: str) -> str:
    return f"{SCRATCH.name}/{name}"


def operand() -> str:
    """The benchmark's one argument, which its docstring describes."""
    if len(sys.argv) != 2:
        sys.exit(sys.modules["__main__"].__doc__)
    return str(Path(sys.argv[1]).resolve())


def timed(*command: object, statuses: tuple[int, ...] = (0,)) -> Timing:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], stdout=output, stderr=errors, cwd=SCRATCH.name)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if child.returncode not in statuses:
            sys.exit(f"{command} ended with {child.returncode}: {errors.read()}")
        return Timing(seconds, usage.ru_maxrss * 1024 / 1e6, output.read())


def typical(timings: list[Timing]) -> Timing:
    return Timing(statistics.median(t.seconds for t in timings), max(t.megabytes for t in timings), timings[0].output)


def result(*arguments: object) -> Any:
    return json.loads(timed(PROGRAM, *arguments, "--json", "--top", 0).output)


def write_metis(edges: Iterable[tuple[int, int]], nodes: int, path: str, weights: Optional[list[int]] = None) -> None:
    """A graph for gpmetis, from pairs of nodes that count from 0."""
    neighbours: list[set[int]] = [set() for _ in range(nodes)]
    for a, b in edges:
        if a != b:
            neighbours[a].add(b + 1)
            neighbours[b].add(a + 1)
    with open(path, "w") as file:
        print(nodes, sum(map(len, neighbours)) // 2, *(["010"] if weights else []), file=file)
        for node, row in enumerate(neighbours):
            print(*(weights[node:node + 1] if weights else []), *sorted(row), file=file)


def show(label: str, value: float, low: Optional[float] = None, high: Optional[float] = None) -> None:
    holds = (low is None or value >= low) and (high is None or value <= high)
    target = " and ".join(f"{word} {bound:g}" for word, bound in (("at least", low), ("at most", high)) if bound is not None)
    print(f"{label:66} {value:10.4g}  {target}{'' if holds else ': MISSED'}".rstrip(), flush=True)
    if not holds:
        missed.append(label)


def finish() -> None:
    sys.exit(1 if missed else 0)
