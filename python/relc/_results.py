"""What the analyses return. Fields are those of the Java API, in snake case."""

from __future__ import annotations

import dataclasses
import functools
import html
import importlib
import os
import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from ._graph import Names

if TYPE_CHECKING:
    from ._model import Model

Grade = Literal["exact", "proved", "estimate"]
Status = Literal["optimal", "best-found", "infeasible"]
T = TypeVar("T")


class Table(dict[Any, T]):
    """A dict in relc's order, such as worst first. An undirected edge is found from either end."""

    def __init__(self, items: Any = (), two_way: Any = ()) -> None:
        super().__init__(items)
        self._two_way = two_way

    def __missing__(self, key: Any) -> T:
        if isinstance(key, tuple) and len(key) in (2, 3):
            turned = (key[1], key[0], *key[2:])
            if key[0] in self._two_way and key[1] in self._two_way:
                while turned in self._two_way:
                    turned = ("edge", turned)
                if turned in self:
                    return self[turned]
        raise KeyError(key)

    def to_pandas(self) -> Any:
        """Returns a DataFrame with these keys as its index."""
        pandas = importlib.import_module("pandas")
        index = pandas.Index(list(self), tupleize_cols=False)
        return pandas.DataFrame([_cells(row) for row in self.values()], index=index)


def _cells(row: Any) -> dict[str, Any]:
    if not isinstance(row, Record):
        return {"value": row}
    cells = {}
    for each in dataclasses.fields(row):
        value = getattr(row, each.name)
        if each.name == "after" and isinstance(value, Table):
            cells.update({name: result.value for name, result in value.items()})
        elif each.name == "purchases":
            cells[each.name] = list(value)
        elif not (each.name.startswith("_") or isinstance(value, Table)):
            cells[each.name] = value.value if isinstance(value, Result) else value
    return cells


@dataclass(frozen=True)
class Record:
    """A result. `str` gives relc's own words for it."""

    _to_string: str = field(repr=False)

    def __str__(self) -> str:
        return self._to_string


@dataclass(frozen=True)
class Result(Record):
    """The value of a measure. `grade` says whether `low` and `high` are proved, or a 95% interval.

    `complement` is 1 - value with all its digits, and None unless the value is a probability.
    `rows` are those of a family, worst first, and `distribution` is that of a hop count.
    """

    value: float
    complement: float | None
    low: float
    high: float
    grade: Grade
    complement_low: float = field(repr=False)
    complement_high: float = field(repr=False)
    weight: float = field(repr=False)
    reason: str | None = field(repr=False)
    rows: Table[Result] = field(repr=False)
    distribution: Table[float] = field(repr=False)

    def __float__(self) -> float:
        return self.value

    def to_pandas(self) -> Any:
        """Returns the rows as a DataFrame, or else this result as its one row."""
        return (self.rows or Table({0: self})).to_pandas()


@dataclass(frozen=True)
class Simulation(Record):
    """An estimate, with its 95% interval."""

    value: float
    complement: float | None
    low: float
    high: float
    grade: Grade
    samples: int
    method: str


@dataclass(frozen=True)
class Importance(Record):
    """How much one component matters. `without` is the measure while it is down."""

    birnbaum: float
    birnbaum_low: float
    birnbaum_high: float
    criticality: float
    raw: float
    rrw: float
    without: float
    contribution: float
    grade: Grade


@dataclass(frozen=True)
class CutSets(Record):
    """Minimal cut sets. `probabilities`, `weights` and `until_switched` go with `likeliest`."""

    count: int
    likeliest: list[list[Hashable]]
    probabilities: list[float]
    weights: list[float]
    until_switched: list[list[Hashable]]
    single_points: list[Hashable]
    grade: Grade

    def to_pandas(self) -> Any:
        """Returns the listed cuts as a DataFrame."""
        columns = {
            "cut": self.likeliest,
            "probability": self.probabilities,
            "weight": self.weights,
            "until_switched": self.until_switched,
        }
        return importlib.import_module("pandas").DataFrame(columns)


@dataclass(frozen=True)
class Purchase(Record):
    """What a plan does to one component."""

    actions: list[str]
    cost: float
    p: float
    gain: float


@dataclass(frozen=True)
class Plan(Record):
    """A solved plan, with its purchases in order of worth and each measure before and after."""

    status: Status
    gap: float
    cost: float
    grade: Grade
    purchases: Table[Purchase]
    changes: Table[float] = field(repr=False)
    before: Table[Result] = field(repr=False)
    after: Table[Result]
    _upgraded: tuple[str, Names] = field(repr=False, compare=False)

    def upgraded(self) -> Model:
        """Returns the model with the changes made, and its params worked out."""
        from ._model import Model

        return Model._written(*self._upgraded)


@dataclass(frozen=True)
class Point(Record):
    """The best plan within one budget."""

    budget: float
    status: Status
    cost: float
    grade: Grade
    purchases: Table[Purchase]
    after: Table[Result]


@dataclass(frozen=True)
class Frontier(Record):
    """The best plan for each budget; `trade_off` has those that no other beats."""

    plan: Plan
    budgets: Table[Point]
    trade_off: Table[Point]
    knee: Point | None
    grade: Grade


@dataclass(frozen=True)
class Stage(Record):
    """One step of a ranking: what to build, and the measure after it."""

    build: list[Hashable]
    cost: float
    after: Result
    runner_up: list[Hashable]
    lead: float
    grade: Grade


@dataclass(frozen=True)
class Polynomial(Record):
    """The counts of working and failed states by their size, and the coefficients in p."""

    tie_sets: list[int]
    cut_sets: list[int]
    coefficients: list[int]
    cohesion: int | None
    grade: Grade


@dataclass(frozen=True)
class Uncertainty(Record):
    """How a measure varies. `params` and `components` are shares of the variance."""

    mean: float
    mean_error: float
    complement_mean: float | None
    sd: float
    percentiles: Table[float]
    params: Table[float]
    components: Table[float]
    samples: int


@dataclass(frozen=True)
class Report:
    """One self-contained page, which a notebook shows."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, whole or not at all."""
        file = Path(path).resolve()
        draft = file.with_name(f".{file.name}.{os.urandom(4).hex()}")
        try:
            draft.write_text(self.html, encoding="utf-8")
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            f'<iframe title="relc report" srcdoc="{html.escape(self.html)}" sandbox="allow-scripts"'
            ' style="width: 100%; height: 80vh; min-height: 600px; border: 0"></iframe>'
        )


TYPES: dict[str, type[Record]] = {
    "Evaluation": Result,
    "Simulation": Simulation,
    "ComponentImportance": Importance,
    "CutSets": CutSets,
    "Purchase": Purchase,
    "UpgradePlan": Plan,
    "Point": Point,
    "PlanFrontier": Frontier,
    "BuildStage": Stage,
    "ReliabilityPolynomial": Polynomial,
    "Uncertainty": Uncertainty,
}


@functools.cache
def _getters(kind: str) -> dict[str, str]:
    """Returns the Java getter of each field."""
    return {
        each.name: re.sub("_(.)", lambda match: match[1].upper(), each.name.lstrip("_"))
        for each in dataclasses.fields(TYPES[kind])
    }


def decode(raw: Any, names: Names) -> Any:
    """Returns what Java sent as records, with the caller's nodes and edges for relc's names."""
    if isinstance(raw, list):
        return [decode(item, names) for item in raw]
    if not isinstance(raw, dict):
        return raw
    getters = _getters(raw["type"]).items()
    return TYPES[raw["type"]](**{key: _field(key, raw[getter], names) for key, getter in getters})


def _field(key: str, raw: Any, names: Names) -> Any:
    if key == "rows":
        return _table(raw, names.row, names)
    if key in ("changes", "components"):
        return _table(raw, names.component, names)
    if key in ("before", "after", "distribution", "percentiles", "params") and type(raw) is list:
        return Table((name, decode(value, names)) for name, value in raw)
    if key == "purchases":
        return by_component(raw, names)
    if key in ("budgets", "trade_off"):
        return Table((point["budget"], decode(point, names)) for point in raw)
    if key in ("build", "runner_up", "single_points"):
        return [names.component(name) for name in raw]
    if key in ("likeliest", "until_switched"):
        return [[names.component(name) for name in cut] for cut in raw]
    return (raw, names) if key == "_upgraded" else decode(raw, names)


def by_component(raw: list[Any], names: Names) -> Table[Any]:
    return _table([(row["component"], row) for row in raw], names.component, names)


def _table(pairs: Any, own: Any, names: Names) -> Table[Any]:
    items = ((own(name), decode(value, names)) for name, value in pairs)
    return Table(items, names.two_way if pairs else ())
