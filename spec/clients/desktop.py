"""A screen in the Debian of target/clients/root, and a program on it. Use it within scripts/with-clients."""

import contextlib
import os
import shutil
import signal
import sqlite3
import subprocess
import time

from prosody import PATIENCE, PROJECT, eventually

ROOT = PROJECT / "target/clients/root"
WIDTH, HEIGHT, TITLE_BAR = 1100, 700, 20

# Gajim refuses to run as root.
NOBODY = 65534
HOME = ROOT / "tmp/home"
ENVIRONMENT = {
    "PATH": "/usr/bin:/usr/sbin",
    "HOME": "/tmp/home",
    "XDG_RUNTIME_DIR": "/tmp/home",
    "LANG": "C.UTF-8",
    "DISPLAY": ":0",
    "GSK_RENDERER": "cairo",
    "GTK_A11Y": "none",
    # The usual monitor takes a machine with only loopback to be offline.
    "GIO_USE_NETWORK_MONITOR": "base",
}


def inside(*command):
    return ["chroot", f"--userspec={NOBODY}:{NOBODY}", ROOT, *map(str, command)]


def run(*command):
    return subprocess.run(inside(*command), env=ENVIRONMENT, stdout=subprocess.PIPE, check=True).stdout


def ask(*question):
    """xdotool's answer, which is empty until there is one."""
    return subprocess.run(inside("xdotool", *question), env=ENVIRONMENT, capture_output=True, text=True).stdout


def signal_group(leader, number):
    """Returns whether anyone was there to get it."""
    try:
        os.killpg(leader.pid, number)
    except ProcessLookupError:
        return False
    return True


class Desktop:
    """Its logs and screenshots go to `folder`, and its programs trust only `certificate`."""

    def __init__(self, folder, certificate):
        self.folder = folder
        shutil.rmtree(HOME, ignore_errors=True)
        HOME.mkdir(mode=0o700)
        os.chown(HOME, NOBODY, NOBODY)
        shutil.copy(certificate, ROOT / "etc/ssl/certs/ca-certificates.crt")
        self.screen = self.start("Xvfb", "-screen", 0, f"{WIDTH}x{HEIGHT}x24", "-noreset")
        eventually("the screen", lambda: ask("getdisplaygeometry"))
        self.manager = self.start("openbox")
        eventually("the window manager", lambda: ask("get_desktop"))

    def start(self, *command):
        with open(self.folder / "desktop.log", "a") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            return subprocess.Popen(inside(*command), env=ENVIRONMENT, start_new_session=True, **streams)

    def stop(self, process):
        """Ends the process and all that it started."""
        signal_group(process, signal.SIGTERM)
        process.wait(PATIENCE)
        eventually("its children to end", lambda: not signal_group(process, 0))

    def close(self):
        self.stop(self.manager)
        self.stop(self.screen)

    def window(self, title):
        return eventually(f"{title}'s window", lambda: ask("search", "--onlyvisible", "--name", title)).split()[0]

    def fill_screen(self, title):
        window = self.window(title)
        run("xdotool", "windowmove", window, 0, 0, "windowsize", window, WIDTH, HEIGHT - TITLE_BAR)

    def let_draw(self):
        """Nothing says when a program has drawn what it has stored."""
        time.sleep(2)

    def point(self, x, y):
        self.let_draw()
        # A program notices the pointer only as it moves.
        run("xdotool", "mousemove", x - 5, y, "sleep", 0.2, "mousemove", x, y)

    def click(self, x, y):
        self.let_draw()
        run("xdotool", "mousemove", x, y, "click", 1)

    def press(self, *keys):
        run("xdotool", "key", *keys)

    def type(self, text):
        run("xdotool", "type", "--", text)

    def screenshot(self, name):
        self.let_draw()
        run("scrot", "--overwrite", "/tmp/home/screen.png")
        shutil.copy(HOME / "screen.png", self.folder / f"{name}.png")


def query(database, sql, *values):
    with contextlib.closing(sqlite3.connect(f"file:{database}?mode=rw", uri=True, timeout=PATIENCE)) as connection:
        with connection:
            return connection.execute(sql, values).fetchall()
