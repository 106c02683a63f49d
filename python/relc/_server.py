"""The one Java process behind all calls. The class relc.PythonServer describes the protocol."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import subprocess
import sys
import threading
import weakref
from collections import deque
from decimal import Decimal
from queue import Empty, SimpleQueue
from typing import Any

from . import _launcher
from ._errors import RelcError

# Unlike a command, this process repeats its work, so it compiles early, and it idles, so it gives
# memory back at once.
OPTIONS = (
    "-XX:Tier3InvocationThreshold=100 -XX:Tier3MinInvocationThreshold=50"
    " -XX:Tier3CompileThreshold=1000 -XX:-ShrinkHeapInSteps"
)

_ids = itertools.count()


class Kept:
    """An object in Java. It is made anew after a fork, after unpickling, or if Java has ended."""

    def __init__(self, term: list[Any]) -> None:
        self.term = term
        self.key = next(_ids)

    def __reduce__(self) -> tuple[Any, ...]:
        return Kept, (self.term,)


class Server:
    """Threads do the reading and the writing, so that Ctrl-C never cuts a line in two."""

    def __init__(self) -> None:
        env = _launcher.environment()
        env["relc_main"] = "relc.PythonServer"
        env["RELC_OPTS"] = f"{OPTIONS} {env.get('RELC_OPTS', '')}"
        # A group of its own keeps the terminal's Ctrl-C from Java.
        self.process = subprocess.Popen(
            _launcher.command(),
            env=env,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.ended: str | None = None
        self._requests: SimpleQueue[str | None] = SimpleQueue()
        self._waiting: dict[int, SimpleQueue[bytes | None]] = {}
        self._kept: set[int] = set()
        for work in self._write, self._read:
            threading.Thread(target=work, name="relc", daemon=True).start()

    def run(self, term: Any) -> tuple[str, Any, list[Any]]:
        """Returns the outcome, the value and the messages. Any exception cancels the work."""
        new: list[Kept] = []

        def refer(kept: Kept) -> list[Any]:
            if kept.key in self._kept or kept in new:
                return ["kept", kept.key]
            new.append(kept)
            return ["kept", ["keep", kept.key, kept.term]]

        number = next(_ids)
        request = json.dumps(["run", number, term], default=refer, allow_nan=False)
        for kept in new:
            weakref.finalize(kept, self._drop, kept.key).atexit = False
        reply = None
        try:
            box = self._waiting[number] = SimpleQueue()
            self._requests.put(request)
            while reply is None and self.ended is None:
                # Windows sees Ctrl-C only between waits.
                with contextlib.suppress(Empty):
                    reply = box.get(timeout=0.2)
        finally:
            self._waiting.pop(number, None)
            if reply is None:
                self._requests.put(f'["cancel",{number}]')
        if reply is None:
            raise RelcError(self.ended)
        # int() refuses a text of thousands of digits, which a count of cuts can be.
        _, outcome, value, messages = json.loads(reply, parse_int=lambda n: int(Decimal(n)))
        if outcome == "done":
            self._kept.update(kept.key for kept in new)
        return outcome, value, messages

    def _drop(self, key: int) -> None:
        self._kept.discard(key)
        self._requests.put(f'["drop",{key}]')

    def _write(self) -> None:
        assert self.process.stdin
        with contextlib.suppress(OSError), self.process.stdin as pipe:
            for request in iter(self._requests.get, None):
                rest = memoryview(f"{request}\n".encode())
                while rest:
                    rest = rest[pipe.write(rest) :]

    def _read(self) -> None:
        assert self.process.stdout
        printed: deque[bytes] = deque(maxlen=20)
        parts: list[bytes] = []
        try:
            # A buffered reader has a lock, which a forked child would find taken.
            with self.process.stdout as pipe:
                while chunk := pipe.read(1 << 16):
                    *ends, rest = chunk.split(b"\n")
                    for end in ends:
                        line, parts = b"".join([*parts, end]), []
                        number = line[1:20].partition(b",")[0]
                        if not (line.startswith(b"[") and number.isdigit()):
                            printed.append(line)
                        elif box := self._waiting.get(int(number)):
                            box.put(line)
                    parts.append(rest)
        finally:
            self._requests.put(None)
            said = b"\n".join(printed).decode(errors="replace")
            code = self.process.wait()
            # Code 2 is the launcher's, whose message says what is wrong with Java.
            self.ended = (
                said if code == 2 else f"relc's Java ended with code {code}\n{said}".strip()
            )
            for box in self._waiting.copy().values():
                box.put(None)


_lock = threading.RLock()
_server: Server | None = None


def server() -> Server:
    """Returns the process, which is started on first use and again if it has ended."""
    global _server
    with _lock:
        if _server is None or _server.ended is not None:
            _server = Server()
        return _server


def _leave_to_parent() -> None:
    """A child that held the pipes would keep its parent's Java alive."""
    global _server, _lock
    if _server:
        for pipe in _server.process.stdin, _server.process.stdout:
            assert pipe
            pipe.close()
        _server.process.returncode = 0
    _server, _lock = None, threading.RLock()


if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_leave_to_parent,
    )
