#!/usr/bin/env python3
"""The model with link delays against runs, on 200 seeded random scenarios."""
import json
import random
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from common import PROGRAM, finish, show


def some_delay(chance: random.Random) -> float:
    return chance.choice([0, 10 ** chance.uniform(-3, -1), 10 ** chance.uniform(-3, -1), chance.uniform(0.3, 3), chance.uniform(0.3, 3)])


def some_pdf(chance: random.Random) -> str:
    scale, shape = 10 ** chance.uniform(-1.5, 0.5), chance.uniform(0.5, 3)
    return chance.choice([f"exp:mean={scale}", f"uniform:0:{scale}", f"gamma:{shape}:{scale}", f"pareto:{2 + shape}:{scale}"])


def verified(seed: int) -> Any:
    chance = random.Random(seed)
    lps = chance.choice([5, 8, 12, 20, 40, 100])
    pairs = {(chance.randrange(lp), lp) for lp in range(1, lps)}
    pairs |= {tuple(sorted(chance.sample(range(lps), 2))) for _ in range(chance.choice([0, lps // 3, lps]))}
    pdfs = [some_pdf(chance) for _ in range(chance.randint(1, 3))]
    decades = chance.choice([0, 0.3, 1])
    with tempfile.TemporaryDirectory() as folder:
        links = Path(folder, "links.csv")
        links.write_text("source,target,weight,delay\n" + "".join(f"{a},{b},{chance.uniform(0.3, 3)},{some_delay(chance)}\n" for a, b in sorted(pairs)))
        command = (f"verify {links} --undirected --json --budget 2e7 --seed {seed} --events {chance.choice([1, 3, 10, 30, 100])}"
                   f" --grain {','.join(str(10 ** chance.uniform(0, decades)) for _ in range(lps))}")
        if seed % 3:
            command += f" --pdf {','.join(chance.choices(pdfs, k=lps))}"
        if seed % 4:
            command += f" --window-cost 0 --processors {chance.randint(2, lps // 2)} --partition {chance.choice(['block', 'round-robin', 'metis', 'best', 'best'])}"
        return json.loads(subprocess.run([PROGRAM, *command.split()], capture_output=True, check=False).stdout)


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as threads:
        reports = list(threads.map(verified, range(200)))
    show("runs that did not settle, and are left out", sum(not report["settled"] for report in reports))
    for key in ("events_per_window", "parallelism_per_window"):
        errors = [abs(report["error_percent"][key]) for report in reports if report["settled"]]
        show(f"{key}: median error, %", statistics.median(errors), high=0.5)
        show(f"{key}: worst error, %", max(errors), high=2)
    finish()
