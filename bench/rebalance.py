#!/usr/bin/env python3
"""The predicted gain from rebalancing against the engine's wall clock, on two processes."""
from common import finish, result, show

for spec, microseconds, end, period in (("attachment:2000:2", 5, 40, 4), ("attachment:200:2", 20, 100, 10)):
    scenario = ["--generate", spec, "--processors", 2, "--partition", "block", "--event-cost", f"{microseconds}us", "--end", end, "--warmup", 0]
    row = result("scale", *scenario, "--calibrate", "--rebalance", period)["rows"][0]
    predicted = row["rebalanced_speedup"] / row["finite_run"]["speedup"]
    pairs = [[result("run", *scenario, "--np", 2, *more) for more in ([], ["--rebalance", period])] for _ in range(3)]
    fixed, moved = (min(run["seconds"] for run in runs) for runs in zip(*pairs))
    show(f"{spec}: {row['migrations']} migrations predicted; made", pairs[0][1]["migrations"])
    show(f"{spec}: gain {predicted:.3f} predicted, {fixed / moved:.3f} measured; error in %", 100 * (predicted * moved / fixed - 1), low=-15, high=15)
finish()
