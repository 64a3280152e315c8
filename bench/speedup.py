#!/usr/bin/env python3
"""Calibrated predictions of speed-up against the wall clock, on two processes."""
from common import finish, result, show

for spec, lookahead in (("complete:16", 0.1), ("attachment:200:2", 0.05), ("torus:16", 1)):
    for microseconds in (1, 10, 100):
        scenario = ["--generate", spec, "--L", lookahead, "--processors", 2, "--partition", "block", "--event-cost", f"{microseconds}us"]
        report = result("scale", *scenario, "--calibrate")
        end = 0.6e6 / microseconds / report["population"] * (1 + lookahead)
        alone, paired = (min(result("run", *scenario, "--end", end, "--np", np)["seconds"] for _ in range(3)) for np in (1, 2))
        predicted = report["rows"][0]["speedup"]
        show(f"{spec}, {microseconds} us: {predicted:.3f} predicted, {alone / paired:.3f} measured; error in %", 100 * (predicted * paired / alone - 1), low=-15, high=15)
finish()
