"""A measure as a function."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from typing import Any, Literal

from ._calls import doubles, packed, real, run, word
from ._errors import InputError
from ._graph import Names
from ._results import Grade, Table
from ._server import Kept


class Compiled:
    """A measure as a function of the probabilities that its `components` are up.

    Each method takes a sequence in that order, or a mapping of the components that differ from
    `defaults`. It also takes a NumPy array whose last axis is the components, and then returns
    an array with a result for each point.
    """

    def __init__(self, kept: Kept, names: Names) -> None:
        self._kept, self._names = kept, names
        self.components = [names.component(name) for name in run(["components", kept], names)]
        getters = [[getter, kept] for getter in ("defaults", "rowNames", "grade")]
        defaults, rows, grade = run(["list", *getters], names)
        self.defaults: list[float] = defaults
        self.row_names = [names.row(name) for name in rows]
        self.grade: Grade = grade

    def __repr__(self) -> str:
        return f"<relc.Compiled {run(['toString', self._kept], self._names)}>"

    def value(self, p: Any = None) -> Any:
        """Returns the value, which is NaN where it is undefined."""
        return self._at("value", p)

    __call__ = value

    def gradient(self, p: Any = None) -> Any:
        """Returns the derivative by each probability."""
        return self._at("gradient", p, len(self.components))

    def bounds(self, p: Any = None) -> Any:
        """Returns a proved lower and upper bound on the value."""
        return self._at("bounds", p, 2)

    def rows(self, p: Any = None) -> Any:
        """Returns the value of each of `row_names`."""
        return self._at("rows", p, len(self.row_names))

    def unreliability(self, q: Any) -> Any:
        """Returns 1 - value with all its digits, from the probabilities of being down."""
        return self._at("unreliability", q)

    def emit(
        self, target: Literal["java", "matlab", "python", "latex", "text"], name: str | None = None
    ) -> str:
        """Returns source code or equations. `name` is that of the Java class or MATLAB function."""
        language = word(target, "target", "java", "matlab", "python", "latex", "text")
        return str(run(["emit", self._kept, language, *([str(name)] if name else [])], self._names))

    def _at(self, method: str, p: Any, *shape: int) -> Any:
        if hasattr(p, "keys") or p is None:
            p = self._changed({} if p is None else p, down=method == "unreliability")
        if isinstance(p, Sequence) and not (p and hasattr(p[0], "__len__")):
            point = [real(x, "a probability") for x in p]
            return run([method, self._kept, doubles(packed(point))], self._names)
        numpy = importlib.import_module("numpy")
        array = numpy.asarray(p)
        if array.dtype.kind not in "biuf" or not numpy.isfinite(array).all():
            raise InputError("the probabilities must be finite numbers")
        if array.shape[-1:] != (len(self.components),):
            raise InputError(
                f"the last axis must have the {len(self.components)} components, "
                f"but the shape is {array.shape}"
            )
        count = int(numpy.prod(array.shape[:-1]))
        points = array.astype(">f8").reshape(count, len(self.components))
        results = numpy.empty((count, *shape))
        # Batches keep the requests small.
        step = 1 + 100_000 // (1 + len(self.components) + sum(shape))
        for at in range(0, count, step):
            calls = [[method, self._kept, doubles(x.tobytes())] for x in points[at : at + step]]
            results[at : at + step] = run(["list", *calls], self._names)
        return results.reshape(array.shape[:-1] + shape)[()]

    def _changed(self, changes: Any, down: bool) -> list[float]:
        point = [1 - p if down else p for p in self.defaults]
        index: Table[int] = Table(zip(self.components, range(len(point))), self._names.two_way)
        for component, value in changes.items():
            try:
                point[index[component]] = value
            except KeyError:
                raise InputError(f"{component!r} is not a component that can fail") from None
        return point
