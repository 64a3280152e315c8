#!/usr/bin/env python3
"""Each protocol on a few graphs, and CMB's ratio beside Bonnet's table 9.11."""
from common import result

print(f"{'million events/s on two processes':46}  yawns    cmb demand   warp | cmb, demand: useful | warp: efficiency | per-window, any")
for scenario in ("torus:32 --end 1000", "attachment:1024:2 --end 1000", "complete:64 --end 5000", "torus:32 --L 0.01 --end 50", "torus:32 --L 0.001 --events 1 --end 20"):
    runs = [result("run", "--generate", *scenario.split(), "--sync", sync, "--np", 2) for sync in ("yawns", "cmb", "cmb-demand", "timewarp")]
    assert len({run["digest"] for run in runs}) == 1
    print(f"{scenario:46}", *(f"{run['events_per_second'] / 1e6:6.2f}" for run in runs),
          f"| {runs[1]['event_ratio']:9.4f} {runs[2]['event_ratio']:9.4f} | {runs[3]['efficiency']:16.3f} |",
          f"{runs[0]['parallelism_per_window']:.1f}, {runs[0]['parallelism_critical_path']:.1f}", flush=True)

print("\nLPs  Bonnet  one process  two")
for lps, published in ((3, 0.663), (4, 0.531), (6, 0.377), (10, 0.258), (15, 0.197), (25, 0.136)):
    ratios = (result("run", "--generate", f"complete:{lps}", "--sync", "cmb", "--end", 3000, "--np", np)["event_ratio"] for np in (1, 2))
    print(f"{lps:3}  {published:6.3f} ", *(f"{ratio:8.3f}" for ratio in ratios))
