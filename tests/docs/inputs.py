"""Stand-ins for the files that the manual's commands take from a user or a simulator."""
import heapq
import json
import random
import shutil
import struct
import subprocess

LPS = 8
DELAY = 1000
LINKS = [(lp, (lp + 1) % LPS) for lp in range(LPS)]


def ring_events():
    """Rows of id, cause, source, target, send time and receive time, in the order of execution."""
    draw = random.Random(1)
    pending = [(lp + 1, lp % LPS, "", lp % LPS, 0) for lp in range(5 * LPS)]
    for number in range(8000):
        time, lp, cause, source, sent = heapq.heappop(pending)
        yield number, cause, source, lp, sent, time
        later = time + DELAY + int(draw.expovariate(1 / DELAY))
        heapq.heappush(pending, (later, (lp + draw.choice((-1, 1))) % LPS, str(number), lp, time))


def write(path, lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(line + "\n" for line in lines))


def eventlog(events):
    yield "E # 0 t 0 m 1 ce -1 msg -1"
    yield "MC id 1 n Net"
    for lp in range(LPS):
        yield f"MC id {lp + 2} pid 1 n host[{lp}]"
    for number, cause, _, lp, _, time in events:
        yield f"E # {number + 1} t {time / 1e9:.9f} m {lp + 2} ce {int(cause or -1) + 1}"


def sst_model():
    def end(lp, port):
        return {"component": f"host{lp}", "port": port, "latency": "1us"}

    links = [{"name": f"l{a}", "left": end(a, "next"), "right": end(b, "previous")} for a, b in LINKS]
    return {"components": [{"name": f"host{lp}", "type": "a.b"} for lp in range(LPS)], "links": links}


def make(place, root):
    events = list(ring_events())
    for folder in (place, place / "recorded"):
        write(folder / "events.csv", ["id,cause,source,target,send_time_ns,receive_time_ns,cost_ns"] +
              [",".join(map(str, event)) + ",20000" for event in events])
        write(folder / "links.csv", ["source,target,delay_ns,cut"] + [f"{a},{b},{DELAY},yes" for a, b in LINKS])
    write(place / "statistics.csv", ["sender,receiver,send_time,receive_time"] +
          [f"lp{e[2]},lp{e[3]},{e[4]},{e[5]}" for e in events])
    write(place / "results/General-#0.elog", eventlog(events))
    (place / "stats-output").mkdir()
    for name in ("evtrace.bin", "stats-output/ross-stats-evtrace.bin"):
        (place / name).write_bytes(b"".join(struct.pack("<IIfffI", *e[2:], e[0] / 1e6, 0) for e in events))
    write(place / "model.json", [json.dumps(sst_model())])
    write(place / "profile.txt", ["Rank = 0, thread = 0:", "", "ck", "Name, count, handler time (s), avg. handler time (ns)",
                                  "host0, 1000000, 1.0, 1000", "", "ev", "Name, recv count, recv time (s), avg. recv time (ns)"] +
          [f"host{lp}, 1000000, 1.0, 1000" for lp in range(LPS)])
    write(place / "work.csv", ["lp,work"] + [f"{host},{host + 1}" for host in range(5)])
    write(place / "model.py", ["import sst"])
    write(place / "fat.txt", ["5 1 4", "4"] + [f"{host} 4 100Gbps 0.001ms 0" for host in range(4)])
    for name in ("hub.json", "hub.edg"):
        shutil.copy(root / "examples" / name, place)
    (place / "scenarios").mkdir()
    shutil.copy(root / "examples/hub.edg", place / "scenarios")
    subprocess.run("ephold-predict generate powerlaw:300:2.5:2 -o net.edg", shell=True, cwd=place, check=True)
