#!/usr/bin/env python3
"""Types each command of the README, the manual, the man page and --help, and checks what comes back.

Each page's commands run in order, in a folder of their own. Run by `make check-docs`."""
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.dont_write_bytecode = True
import inputs

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ["EPHOLD_PROGRAM"])
# A simulator's own commands; and those that build and install, which .ci/run has steps for.
ELSEWHERE = re.compile(r"(LD_PRELOAD=\S+ |mpirun -np \d+ )?\./model\b|sst |.* -- sst |\S*recorders/ns3/build\.sh|(sudo )?(make|apt) ")
# Runs that would take minutes in all get this many events. Their verdicts are then not the manual's, so any
# will do (status 0, 1 or 3). Verdicts have tests of their own.
VERIFIES = re.compile(r"\bverify\b")
BUDGET = "2e5"


def markdown_commands(text):
    """Each command with the lines that the page says it prints."""
    found = []
    blocks = re.finditer(r"^```(\w*)\n(.*?)^```|^    (ephold-predict .*?)$|`((?:ephold-predict|lvt) [^`]*)`",
                         text, re.M | re.S)
    for block in blocks:
        kind, body, indented, inline = block.groups()
        if kind == "sh":
            for line in body.replace("\\\n", "").splitlines():
                found.append((re.sub(r"\s+#.*", "", line), re.findall(r'# "(.*)"', line)))
        elif kind == "text":
            found[-1][1].extend(body.splitlines())
        elif indented or inline:
            words = (indented or inline).removeprefix("ephold-predict ").replace("--q Q", "--q 0.2").split()
            found.append((" ".join(["ephold-predict"] + words), []))
    return found


def plain_commands(text):
    return [(line, []) for line in re.findall(r"^ *(ephold-predict .*)", text, re.M)]


def pages():
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        yield path.name, markdown_commands(path.read_text())
    examples = (ROOT / "man/ephold-predict.1").read_text().split(".SH EXAMPLES")[1]
    yield "the man page", plain_commands(examples.replace("\\-", "-"))
    names = re.findall(r"^\.SS ([a-z]+) ", (ROOT / "man/ephold-predict.1").read_text(), re.M)
    helps = [subprocess.check_output([PROGRAM, *name.split(), "--help"], text=True) for name in ["", *names]]
    yield "--help", plain_commands("".join(helps))


def fault(command, expected, place):
    statuses = [0]
    if VERIFIES.search(command):
        command, statuses = re.sub(r" --budget \S+", "", command), [0, 1, 3]
        command = command.replace(" -- ", " --for 1ms -- ") if " -- " in command else f"{command} --budget {BUDGET}"
    if " tune " in command:  # its trials take half a minute, and have tests of their own
        command = command.replace(" tune ", " record ")
    start = time.monotonic()
    done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=place, text=True, capture_output=True,
                          stdin=subprocess.DEVNULL, timeout=300)
    if "-v" in sys.argv:
        print(f"{time.monotonic() - start:5.1f} s  {command}\n{done.stderr}", end="")
    if done.returncode not in statuses:
        return f"ended with {done.returncode}:\n{done.stdout[:2000]}{done.stderr}"
    if "has no effect" in done.stderr:
        return f"has an idle option:\n{done.stderr}"
    missing = [line for line in expected if line not in done.stdout]
    return f"does not print {missing}:\n{done.stdout}" if missing else None


def try_page(page):
    name, commands = page
    commands = [(command, expected) for command, expected in commands if not ELSEWHERE.match(command)]
    if not commands:
        return []
    with tempfile.TemporaryDirectory() as folder:
        place = Path(folder)
        for part in ("examples", "data", "man"):
            (place / part).symlink_to(ROOT / part)
        (place / "build").symlink_to(PROGRAM.parent)
        inputs.make(place, ROOT)
        (place / "model").write_text(f'#!/bin/sh\nexec "{PROGRAM.parent}/queues" end=4 work=4000\n')
        (place / "model").chmod(0o755)
        (place / "phold").symlink_to("model")
        faults = [(command, fault(command, expected, place)) for command, expected in commands]
    return [why and f"{name}: `{command}` {why}" for command, why in faults]


def broken_references():
    for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        text = path.read_text()
        for script in re.findall(r"`(bench/\w+\.py)", text):
            compile((ROOT / script).read_text(), script, "exec")
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            other = path.parent / target if target else path
            headings = re.findall(r"^#+ (.*)", other.read_text(), re.M) if anchor and other.exists() else []
            anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
            if not other.exists() or (anchor and anchor not in anchors):
                yield f"{path.name}: nothing is at {target}#{anchor}"


os.environ["PATH"] = f"{PROGRAM.parent}:{os.environ['PATH']}"
with ThreadPoolExecutor(2) as workers:
    results = [result for of_page in workers.map(try_page, pages()) for result in of_page]
faults = [*filter(None, results), *broken_references()]
print(*faults, f"{len(results)} commands of the manual: {len(faults)} faults", sep="\n")
sys.exit(bool(faults) or not results)
