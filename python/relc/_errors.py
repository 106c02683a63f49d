"""Errors and warnings."""

from __future__ import annotations

import logging
import sys
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from ._results import Result


@dataclass(frozen=True)
class Message:
    """An error, a warning or a note: about a line of a file, a node or an edge, or a whole call."""

    severity: Literal["error", "warning", "note"]
    text: str
    hint: str | None
    file: str | None
    line: int | None
    column: int | None
    component: Hashable | None
    _shown: str

    def __repr__(self) -> str:
        return self._shown


class RelcError(Exception):
    """Any failure of relc. One of no subclass means that Java is missing or ended, or a bug."""

    messages: Sequence[Message] = ()


class InputError(RelcError, ValueError):
    """The graph, the model or an argument is wrong."""


class TooLargeError(RelcError):
    """Time or memory ran out. `reached` has the bounds or the estimate so far, if any."""

    reached: Result | None = None


class RelcWarning(UserWarning):
    """The work went on, but may not be what was meant."""


def warn(text: str) -> None:
    """Warns at the caller's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, RelcWarning, stacklevel=level)


def tell(message: Message) -> None:
    if message.severity == "warning":
        warn(str(message))
    elif message.severity == "note":
        logging.getLogger("relc").info("%s", message)
