"""Time to first frame, memory and idle CPU of the window, against an empty libadwaita window.

Arguments: the first-frame library, the empty window, and lcdbench.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RUNS = 9
SETTLE_S = 1.5  # whatever is put off until after the first frame counts as memory too
QUIET_S = 12  # by then a text cursor has stopped blinking
IDLE_S = 5


def cpu_ms(pid):
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e6


def measure(program, environment, idle=False):
    started = time.monotonic()
    with subprocess.Popen([program], env=environment, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as child:
        try:
            frame_ms = int(child.stdout.readline()) / 1000 - started * 1000
            time.sleep(QUIET_S if idle else SETTLE_S)
            if idle:
                before = cpu_ms(child.pid)
                time.sleep(IDLE_S)
                return cpu_ms(child.pid) - before
            status = Path(f"/proc/{child.pid}/status").read_text()
            return frame_ms, int(re.search(r"VmRSS:\s+(\d+)", status)[1]) / 1024
        finally:
            child.terminate()


def main(library, peer, program):
    with tempfile.TemporaryDirectory() as home:
        base = os.environ | {"LD_PRELOAD": os.path.abspath(library), "XDG_CONFIG_HOME": home,
                             "XDG_DATA_HOME": home}
        for renderer in ("gl", "cairo"):
            environment = base | {"GSK_RENDERER": renderer}
            # In turn, so that both see the same machine; the first pair warms the caches.
            pairs = [(measure(program, environment), measure(peer, environment))
                     for _ in range(RUNS + 1)][1:]
            for index, (what, unit) in enumerate((("first frame", "ms"), ("memory", "MiB"))):
                ours, empty = (statistics.median(pair[side][index] for pair in pairs)
                               for side in (0, 1))
                print(f"{renderer}, {what}: {ours:.0f} {unit} against {empty:.0f} {unit}, "
                      f"ratio {ours / empty:.2f} (target: at most 1.3)")
        print(f"CPU while idle and disconnected: {measure(program, base, idle=True):.2f} ms "
              f"in {IDLE_S} s (target: none)")


if __name__ == "__main__":
    main(*sys.argv[1:])
