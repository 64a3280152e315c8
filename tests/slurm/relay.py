"""Passes frames between two tap devices, each after a delay. Not every kernel has netem.

Arguments: the two devices, and the delay in seconds."""
import collections
import fcntl
import os
import select
import struct
import sys
import time

TUNSETIFF, IFF_TAP, IFF_NO_PI = 0x400454CA, 0x0002, 0x1000


def attach(name):
    tap = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(tap, TUNSETIFF, struct.pack("16sH22x", name.encode(), IFF_TAP | IFF_NO_PI))
    return tap


one, other = map(attach, sys.argv[1:3])
delay = float(sys.argv[3])
held = collections.deque()
while True:
    wait = max(held[0][0] - time.monotonic(), 0) if held else None
    for tap in select.select([one, other], [], [], wait)[0]:
        held.append((time.monotonic() + delay, other if tap == one else one, os.read(tap, 1 << 16)))
    while held and held[0][0] <= time.monotonic():
        os.write(*held.popleft()[1:])
