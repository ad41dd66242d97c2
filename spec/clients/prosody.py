"""A throw-away Prosody from target/prosody/. Every account exists on it."""

import os
import random
import secrets
import socket
import subprocess
import time
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
PLUGINS = Path(os.environ.get("PLUGINS", PROJECT / "target/plugins")).resolve()

# How long to wait for what should happen, in seconds. Only a failing test waits it out.
PATIENCE = 120


def eventually(what, condition):
    """Waits until `condition` returns something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


def spare_address():
    """A loopback address for each server spares us a race for free ports."""
    return f"127.{random.randint(1, 255)}.{random.randint(0, 255)}.{random.randint(1, 254)}", 15222


class Prosody:
    def __init__(self, version, folder, address):
        self.version, self.folder, self.address = version, folder, address
        self.password = secrets.token_hex()
        self.certificate = folder / "localhost.crt"
        (folder / "data").mkdir(parents=True)
        request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost"
        names = "-addext subjectAltName=DNS:localhost -keyout localhost.key -out localhost.crt"
        subprocess.run(f"{request} {names}".split(), cwd=folder, check=True, capture_output=True)

    def start(self):
        settings = {
            "PROJECT": PROJECT,
            "PLUGINS": PLUGINS,
            "DIR": self.folder,
            "ADDRESS": self.address[0],
            "PORT": self.address[1],
            "PASSWORD": self.password,
        }
        program = PROJECT / "target/prosody" / self.version / "bin/prosody"
        with open(self.folder / "prosody.log", "a") as log:
            self.process = subprocess.Popen(
                ["lua5.4", program, "-F", "--config", Path(__file__).with_name("prosody.cfg.lua")],
                env=os.environ | {name: str(value) for name, value in settings.items()},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        eventually("Prosody to listen", self._listens)

    def stop(self):
        """Shuts the server down, and fails if its log shows a fault."""
        self.process.terminate()
        self.process.wait(PATIENCE)
        for sign in "stack traceback", "panicked at", "Unable to load module":
            assert sign not in self.log(), f"Prosody's log shows a fault:\n{self.log()}"

    def log(self):
        return (self.folder / "prosody.log").read_text(errors="replace")

    def _listens(self):
        assert self.process.poll() is None, f"Prosody has exited:\n{self.log()}"
        with socket.socket() as probe:
            return probe.connect_ex(self.address) == 0
