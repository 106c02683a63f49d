"""Starts relc through its own launcher, which finds Java and holds Java's options."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import zlib
from pathlib import Path

HERE = Path(__file__).resolve().parent


def command() -> list[str]:
    """Returns the launcher of the wheel, or else that of the checkout around this file."""
    launcher = HERE / "java" / "bin" / "relc"
    if sys.platform == "win32":
        return [f"{launcher}.cmd"]
    return ["/bin/sh", str(launcher if launcher.exists() else HERE.parent.parent / "relc")]


def environment() -> dict[str, str]:
    """Keeps the launcher's cache out of this package, where pip would not remove it."""
    if sys.prefix != sys.base_prefix and os.access(sys.prefix, os.W_OK):
        cache = os.path.join(sys.prefix, "var", "cache", "relc")
    else:
        caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        cache = os.path.join(caches, "relc", f"python-{zlib.crc32(bytes(HERE)):08x}")
    return {**os.environ, "relc_cache": cache}


def main() -> None:
    """The relc command."""
    args = command() + sys.argv[1:]
    if sys.platform == "win32":
        # Java gets Ctrl-C too, and prints what it has reached.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(args))
    os.execve(args[0], args, environment())
