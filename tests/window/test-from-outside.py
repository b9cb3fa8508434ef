"""Uses the real program from outside, through AT-SPI and the keyboard. Prints TAP."""

import os
import re
import subprocess
import sys
import time

try:
    import pyatspi
except ImportError:
    print("1..0 # SKIP python3-pyatspi is not installed")
    sys.exit(77)

PATIENCE_S = 90
PAGE_KEYS = "1234567890"
NAMED_ROLES = {"image", "progress bar", "level bar", "page tab"}
# A screen reader speaks what these hold, or skips them.
CONTAINER_ROLES = {"list", "list item", "table cell", "scroll pane", "panel", "filler"}
NO_NAME = re.compile(r"|Tab|(Gtk|Adw|Lcd)[A-Z]\w+")


def walk(node):
    yield node
    for child in node:
        if child is not None and child.getState().contains(pyatspi.STATE_VISIBLE):
            yield from walk(child)


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        try:
            if found := condition():
                return found
        except RuntimeError:
            pass  # a widget went while it was being read
        time.sleep(0.2)
    raise TimeoutError(what)


def find(role, name):
    def search():
        for application in pyatspi.Registry.getDesktop(0):
            for node in walk(application):
                if node.name == name and node.getRoleName() == role:
                    return [node]
        return None

    return wait_for(search, f"no {role} named {name!r}")[0]


def press(key):
    subprocess.run(["xdotool", "key", key], check=True)


def lacks_a_name(node):
    if not NO_NAME.fullmatch(node.name):
        return False
    role = node.getRoleName()
    if role in NAMED_ROLES or node.name in ("GtkDrawingArea", "GtkPicture"):
        return True
    if not node.getState().contains(pyatspi.STATE_FOCUSABLE):
        return False
    if role in ("list", "scroll pane"):
        return False
    return role not in CONTAINER_ROLES or all(NO_NAME.fullmatch(n.name) for n in walk(node))


def trail(node):
    return f"{trail(node.parent)} > {node.name}" if node.getRoleName() != "frame" else ""


def test_the_keyboard_gets_from_the_sidebar_into_a_page():
    state = find("label", "Not connected")
    for key in ("alt+3", "Tab", "Return"):
        press(key)
    wait_for(lambda: state.name == "On, backlight off", "the first step was not taken")
    step = find("push button", "Backlight on")
    wait_for(lambda: step.getState().contains(pyatspi.STATE_SENSITIVE), "the step is not offered")
    press("Return")
    wait_for(lambda: state.name == "On and lit", "the focus did not go on to the next step")


def test_power_off_works_in_a_popover():
    state = find("label", "On and lit")
    press("ctrl+b")
    find("label", "Board Profile")
    press("F12")
    wait_for(lambda: state.name == "Off", "F12 did nothing")


def test_everything_has_a_name():
    stack = find("panel", "Panel").parent
    for index, key in enumerate(PAGE_KEYS):
        press(f"alt+{key}")
        wait_for(lambda: stack.childCount > index, f"page {key} did not open")
        for node in walk(stack[index]):
            if node.getRoleName() == "page tab list":
                for tab in range(node.childCount):
                    node.querySelection().selectChild(tab)
    window = find("frame", "LCDbench")
    unnamed = [f"{trail(n)} ({n.getRoleName()})" for n in walk(window) if lacks_a_name(n)]
    assert not unnamed, "\n".join(["These have no name:", *unnamed])


def main(program):
    tests = [
        test_everything_has_a_name,
        test_the_keyboard_gets_from_the_sidebar_into_a_page,
        test_power_off_works_in_a_popover,
    ]
    print(f"1..{len(tests)}")
    environment = os.environ | {"GTK_A11Y": "atspi", "G_DEBUG": "fatal-warnings"}
    environment |= {f"XDG_{kind}_HOME": os.environ["XDG_RUNTIME_DIR"]
                    for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    with subprocess.Popen([program], env=environment) as app:
        try:
            for number, test in enumerate(tests, 1):
                test()
                print(f"ok {number} {test.__name__}", flush=True)
        finally:
            app.terminate()
    assert app.returncode == 0


if __name__ == "__main__":
    main(sys.argv[1])
