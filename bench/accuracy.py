#!/usr/bin/env python3
"""The refined model against runs, on 400 seeded random scenarios."""
import json
import random
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from common import PROGRAM, finish, show


def some_pdf(chance: random.Random) -> str:
    scale, shape = 10 ** chance.uniform(-1, 1), chance.uniform(0.3, 3)
    return chance.choice([f"exp:mean={scale}", f"uniform:{scale / 3}:{scale}", f"gamma:{shape}:{scale}", f"weibull:{0.3 + shape}:{scale}",
                          f"lognormal:0:{shape / 2}", f"pareto:{2 + shape}:{scale}", f"normal:{scale}:{scale * shape / 2}"])


def verified(seed: int) -> Any:
    chance = random.Random(seed)
    lps = chance.choice([4, 5, 8, 12, 20, 40, 100])
    family = chance.choice(["complete:{}", "star:{}", "ring:{}", "attachment:{}", "attachment:{}:2", "random:{}:2", "random:{}:2 --directed"])
    pdfs = [some_pdf(chance) for _ in range(chance.randint(1, 3))]
    decades = chance.choice([0, 0.3, 1, 2])
    command = (f"verify --json --budget 5e7 --seed {seed} --generate {family.format(lps)} --L {10 ** chance.uniform(-2, 1.3)}"
               f" --weights {chance.choice(['file', 'random', 'index'])} --events {chance.choice([1, 2, 5, 10, 30])}"
               f" --pdf {','.join(chance.choices(pdfs, k=lps))} --grain {','.join(str(10 ** chance.uniform(0, decades)) for _ in range(lps))}")
    if seed % 2:
        command += f" --processors {chance.randint(2, lps // 2)} --partition {chance.choice(['block', 'round-robin', 'metis', 'louvain', 'best'])}"
    return json.loads(subprocess.run([PROGRAM, *command.split()], capture_output=True, check=False).stdout)


with ThreadPoolExecutor(2) as threads:
    reports = list(threads.map(verified, range(400)))
show("runs that did not settle, and are left out", sum(not report["settled"] for report in reports))
for mapped in (False, True):
    for key in ("events_per_window", "parallelism_per_window"):
        errors = [abs(report["error_percent"][key]) for report in reports[mapped::2] if report["settled"]]
        label = f"{'mapped' if mapped else 'unmapped'}, {key}"
        show(f"{label}: median error, %", statistics.median(errors))
        show(f"{label}: worst error, %", max(errors), high=2)
finish()
