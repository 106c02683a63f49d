"""Turns arguments into the server's terms, and its replies into values, warnings and errors."""

from __future__ import annotations

import base64
import numbers
import struct
from collections.abc import Mapping
from typing import Any, Literal, TypedDict, cast

from ._errors import InputError, Message, RelcError, TooLargeError, tell
from ._graph import Names, checked
from ._results import decode
from ._server import server


class Settings(TypedDict, total=False):
    """The keywords that every analysis takes."""

    timeout: float | None
    """Seconds, after which a call raises TooLargeError, or gives its best plan or answer."""
    tolerance: float | None
    """How far apart proved bounds may be, as a share of the value or its complement: 1e-9."""
    best: bool | None
    """Give the best answer to be had in the timeout, or in about ten seconds, of any grade."""
    samples: int | None
    """The samples of `simulate` and `uncertainty`. Given to `rank` or `sweep`, it samples too."""
    seed: int | None
    threads: int | None
    method: Literal["auto", "bdd", "sdp"] | None


def run(term: Any, names: Names, heard: list[Message] | None = None) -> Any:
    """Returns a term's value as Java sent it, after raising or warning of what came with it."""
    outcome, value, raw = server().run(term)
    messages = [names.message(each) for each in raw]
    if outcome == "done":
        for message in messages:
            tell(message)
        if heard is not None:
            heard += messages
        return value
    # A warning that is set to raise would hide the error, so here they only go with it.
    text = "\n".join(str(each) for each in messages if each.severity == "error")
    if outcome == "too-large":
        error: RelcError = TooLargeError(text)
        cast(TooLargeError, error).reached = decode(value, names)
    elif outcome == "input":
        error = InputError(text or value)
    else:
        error = RelcError(f"this is a bug in relc; please report it with this trace\n{value}")
    error.messages = messages
    raise error


def real(value: object, what: str) -> float:
    return float(checked(value, what))


def whole(value: object, what: str, bits: int = 31) -> int:
    count = int(cast(int, value)) if isinstance(value, numbers.Integral) else real(value, what)
    if count % 1 or abs(count) >= 2**bits or isinstance(value, bool):
        raise InputError(f"{what} must be a whole number below 2**{bits}, but is {value!r}")
    return int(count)


def packed(values: list[float]) -> bytes:
    return struct.pack(f">{len(values)}d", *values)


def doubles(data: bytes) -> list[str]:
    """Returns the term for an array of big-endian doubles, which as text would be slow."""
    return ["numbers", base64.b64encode(data).decode()]


def word(value: object, what: str, *words: str) -> str:
    if value not in words:
        raise InputError(f"{what} must be one of {', '.join(words)}, but is {value!r}")
    return str(value).upper()


def analyzer(settings: Mapping[str, object]) -> list[Any]:
    term: list[Any] = ["analyzer"]
    for key, value in settings.items():
        if key not in Settings.__annotations__:
            raise TypeError(f"unexpected keyword argument {key!r}")
        if value is None:
            continue
        if key == "best":
            term = ["withBestEffort", term] if value else term
        elif key == "method":
            term = ["withMethod", term, word(value, key, "auto", "bdd", "sdp")]
        elif key in ("timeout", "tolerance"):
            term = ["with" + key.title(), term, real(value, key)]
        else:
            term = ["with" + key.title(), term, whole(value, key, 10 if key == "threads" else 63)]
    return term
