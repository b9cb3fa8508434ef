"""Starts the given command and uses its window from outside, as a screen reader would.

It lights the simulated panel, then powers down and quits from the keyboard. Any GTK or GLib
warning fails it.
"""

import os
import re
import subprocess
import sys
import tempfile
import time

import pyatspi

PATIENCE_S = 90


def walk(node):
    yield node
    for child in node:
        if child is not None:
            yield from walk(child)


def find(role, name):
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        try:
            for node in walk(pyatspi.Registry.getDesktop(0)):
                if node.name == name and node.getRoleName() == role:
                    return node
        except RuntimeError:
            pass  # a widget went while it was being read
        time.sleep(0.2)
    raise TimeoutError(f"no {role} named {name!r}")


def press(keys):
    subprocess.run(["xdotool", "key", keys], check=True)


def main(command):
    with tempfile.TemporaryFile("w+") as log:
        program = subprocess.Popen(command, stderr=log, env=os.environ | {"GTK_A11Y": "atspi"})
        try:
            find("push button", "Power On").queryAction().doAction(0)
            find("label", "On and lit")
            press("F12")
            find("label", "Off")
            press("ctrl+q")
            assert program.wait(PATIENCE_S) == 0
        finally:
            program.kill()
            log.seek(0)
            errors = log.read()
            sys.stderr.write(errors)
        assert not re.search(r"\(lcdbench:\d+\).*(WARNING|CRITICAL)", errors)


if __name__ == "__main__":
    main(sys.argv[1:])
