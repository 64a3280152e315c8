#!/usr/bin/env python3
"""Types into bash and zsh on a terminal, and checks what the tab key completes.

usage: complete.py PREFIX, where the program is installed"""
import os
import pty
import re
import select
import sys
import tempfile

CASES = {
    "sca\t": "scale",
    "netw\t": "network.edg",
    "scale netw\t--write-p\tpar\t": "scale network.edg --write-partition parts.csv",
    "scale my\t": "scale my graph.edg",
    "scale --partition-format om\t": "scale --partition-format omnetpp",
    "scale --sync=time\t": "scale --sync timewarp",
    "scale --partition lou\t": "scale --partition louvain",
    "scale --partition par\t": "scale --partition parts.csv",
    "scale --calib\t": "scale --calibrate",
    "run --calib\t": "run --calib",  # not an option of run
    "--looka\t": "--lookahead",
    "--seed netw\t": "--seed netw",  # a number, so no file
}


def read_until(terminal, pattern):
    seen = b""
    while not (found := re.search(pattern, seen)):
        if not select.select([terminal], [], [], 30)[0]:
            sys.exit(f"no {pattern} in {seen}")
        seen += os.read(terminal, 4096)
    return found


def check(shell, setup):
    child, terminal = pty.fork()
    if not child:
        os.execvpe(shell[0], shell, {**os.environ, "TERM": "xterm", "HOME": os.getcwd(), "PS1": "$ "})
    os.write(terminal, f"{setup}; ephold-predict() {{ echo \"<\"\"<$*>>\"; }}; PS1=rea''dy\n".encode())
    read_until(terminal, b"ready")
    wrong = 0
    for typed, expected in CASES.items():
        os.write(terminal, f"ephold-predict {typed}\n".encode())
        got = read_until(terminal, b"(?s)<<(.*)>>.*ready")[1].decode().replace("=", " ").strip()
        if got != expected:
            print(f"{shell[0]}: {typed!r} gave {got!r}, not {expected!r}")
            wrong += 1
    os.write(terminal, b"exit\n")
    os.waitpid(child, 0)
    return wrong


share = os.path.abspath(sys.argv[1]) + "/share"
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for name in "network.edg", "parts.csv", "my graph.edg":
        open(name, "w").close()
    sys.exit(
        check(["bash", "--norc", "-i"], f". '{share}/bash-completion/completions/ephold-predict'")
        + check(["zsh", "-f", "-i"],
                f"fpath=('{share}/zsh/site-functions' $fpath); autoload -U compinit; compinit -u -D"))
