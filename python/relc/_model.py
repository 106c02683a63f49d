"""Models, and the questions that can be asked of a graph without one."""

from __future__ import annotations

import copy
import os
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, cast

from ._calls import Settings, analyzer, doubles, packed, real, run, whole
from ._compiled import Compiled
from ._errors import InputError, Message
from ._graph import Graph, Names, Writer, checked, quoted
from ._results import (
    CutSets,
    Frontier,
    Importance,
    Plan,
    Polynomial,
    Report,
    Result,
    Simulation,
    Stage,
    Table,
    Uncertainty,
    by_component,
    decode,
)
from ._server import Kept

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _start(graph: Graph, link_p: object, node_p: object, weight: str | None = None) -> Writer:
    writer = Writer()
    formulas = [p for p in (link_p, node_p, weight and f'"{weight}"') if isinstance(p, str)]
    writer.graph(graph, " ".join(formulas), whole=False)
    writer.defaults(link_p, node_p)
    return writer


def _options(**options: object) -> str:
    given = [f"{key} = {checked(x, key)}" for key, x in options.items() if x is not None]
    return f" [{', '.join(given)}]" if given else ""


def _finish(writer: Writer, settings: Mapping[str, object]) -> Result:
    term = ["evaluate", analyzer(settings), ["parse", "\n".join(writer.lines), ""], "R"]
    return cast(Result, decode(run(term, writer.names), writer.names))


def reliability(
    graph: Graph,
    terminals: Iterable[Hashable] | None = None,
    *,
    link_p: float | str | None = None,
    node_p: float | str | None = None,
    hops: int | None = None,
    time: float | None = None,
    **settings: Unpack[Settings],
) -> Result:
    """Returns the probability that the terminals are up, and the first reaches the others.

    Without terminals it asks that of all nodes. `link_p` and `node_p` are for the edges and nodes
    without failure attributes: a number, or arithmetic on attributes such as "1 / etx". `hops`
    limits the length of paths. With `time`, all must hold until then without repair.
    """
    writer = _start(graph, link_p, node_p)
    writer.reliability(terminals, _options(hops=hops, time=time))
    return _finish(writer, settings)


def hop_count(
    graph: Graph,
    source: Hashable,
    target: Hashable,
    *,
    link_p: float | str | None = None,
    node_p: float | str | None = None,
    **settings: Unpack[Settings],
) -> Result:
    """Returns the expected number of edges on the shortest working path, given that one works."""
    writer = _start(graph, link_p, node_p)
    writer.add(f"measure R = ehc({writer.node(source, 'source')}, {writer.node(target, 'target')})")
    return _finish(writer, settings)


def served(
    graph: Graph,
    gateways: Iterable[Hashable] | Hashable,
    *,
    clients: Iterable[Hashable] | None = None,
    weight: str | None = None,
    link_p: float | str | None = None,
    node_p: float | str | None = None,
    hops: int | None = None,
    time: float | None = None,
    **settings: Unpack[Settings],
) -> Result:
    """Returns a row for each node, or each of `clients`: the probability that it reaches a gateway.

    The value is the mean of the rows, weighted by the node attribute that `weight` names.
    """
    writer = _start(graph, link_p, node_p, weight)
    writer.served(gateways, clients, weight, _options(hops=hops, time=time))
    return _finish(writer, settings)


def _is_file(source: object) -> bool:
    if not isinstance(source, str):
        return isinstance(source, os.PathLike)
    like_a_path = re.fullmatch(r"\S+|.*\.[A-Za-z]\w*", source)
    return "\n" not in source and (bool(like_a_path) or os.path.isfile(source))


class Model:
    """A network with its measures and plans. It never changes, and can be pickled.

    `source` is a NetworkX graph, the path of a model or a graph file, or the text of a model.
    `statements` add to it in the .rel language, where a node goes by `str(node)`. `terminals` or
    `gateways` make the measure R, as `reliability` or `served` do; a graph without any measure
    gets the reliability of all its nodes. A measure or a plan need not be named if it is the only
    one. `messages` has the notes and warnings from reading the model. Another process, such as
    a forked child, reads its files again.
    """

    def __init__(
        self,
        source: Graph | str | os.PathLike[str],
        statements: str = "",
        *,
        terminals: Iterable[Hashable] | None = None,
        gateways: Iterable[Hashable] | Hashable | None = None,
        link_p: float | str | None = None,
        node_p: float | str | None = None,
    ) -> None:
        if not isinstance(statements, str):
            raise InputError("statements must be text; for a list of nodes, write terminals=")
        if terminals is not None and gateways is not None:
            raise InputError("give terminals or gateways, not both")
        writer = Writer()
        needs_measure = not re.search(r"(?im)^\s*measure\b", statements)
        if _is_file(source):
            path = os.path.join(os.getcwd(), cast(str, source))
            if not statements and all(x is None for x in (terminals, gateways, link_p, node_p)):
                self._open(["load", path], writer.names)
                return
            writer.add(f"import {quoted(path)}")
            needs_measure &= not path.lower().endswith(".rel")
        elif isinstance(source, str):
            statements, needs_measure = f"{source}\n{statements}", False
        else:
            formulas = [text for text in (statements, link_p, node_p) if isinstance(text, str)]
            writer.graph(cast(Graph, source), "\n".join(formulas), whole=True)
        writer.defaults(link_p, node_p, final=not statements)
        if gateways is not None:
            writer.served(gateways, None, None)
        elif terminals is not None or needs_measure:
            writer.reliability(terminals)
        self._open(["parse", "\n".join([*writer.lines, statements]), os.getcwd()], writer.names)

    @classmethod
    def _written(cls, text: str, names: Names) -> Model:
        """Returns a model that relc wrote, of the same nodes and edges as another."""
        model, names = cls.__new__(cls), copy.copy(names)
        names.origins = []
        model._open(["parse", text, ""], names)
        return model

    def _open(self, term: list[Any], names: Names) -> None:
        self._kept, self._names = Kept(term), names
        self.messages: list[Message] = []
        self.measures: list[str] = run(["measures", self._kept], names, self.messages)
        self.plans: list[str] = self._get("plans")

    def _get(self, method: str) -> Any:
        return run([method, self._kept], self._names)

    def _term(self, method: str, settings: Mapping[str, object], *args: object) -> list[Any]:
        return [method, analyzer(settings), self._kept, *args]

    def _ask(self, method: str, settings: Mapping[str, object], *args: object) -> Any:
        return decode(run(self._term(method, settings, *args), self._names), self._names)

    def _measure(self, name: str | None) -> str:
        return _only(name, self.measures, "measure")

    def __repr__(self) -> str:
        return f"<relc.Model with measures {self.measures} and plans {self.plans}>"

    @property
    def nodes(self) -> list[Hashable]:
        return [self._names.component(name) for name in self._get("nodes")]

    @property
    def links(self) -> list[Hashable]:
        return [self._names.component(name) for name in self._get("links")]

    def to_rel(self) -> str:
        """Returns the model as one .rel text, with its imports and params worked out."""
        return str(self._get("toRel"))

    def with_params(self, /, **values: float) -> Model:
        """Returns this model with other values for some params."""
        term: Any = self._kept
        for name, value in values.items():
            term = ["withParam", term, name, real(value, name)]
        model = copy.copy(self)
        if values:
            model._open(term, self._names)
        return model

    def evaluate(self, measure: str | None = None, **settings: Unpack[Settings]) -> Result:
        """Returns the value of a measure, exact or within the tolerance."""
        return cast(Result, self._ask("evaluate", settings, self._measure(measure)))

    def simulate(self, measure: str | None = None, **settings: Unpack[Settings]) -> Simulation:
        """Estimates a measure from `samples` samples, or 100,000."""
        given = settings.get("samples")
        samples = 100_000 if given is None else whole(given, "samples", 63)
        return cast(Simulation, self._ask("simulate", settings, self._measure(measure), samples))

    def importance(
        self, measure: str | None = None, **settings: Unpack[Settings]
    ) -> Table[Importance]:
        """Rates each component. Those that matter most come first."""
        term = self._term("importance", settings, self._measure(measure))
        return by_component(run(term, self._names), self._names)

    def cuts(
        self,
        measure: str | None = None,
        *,
        order: int = 3,
        listed: int = 20,
        **settings: Unpack[Settings],
    ) -> CutSets:
        """Counts the minimal cuts of at most `order` components, and lists the likeliest."""
        limits = whole(order, "order"), whole(listed, "listed")
        return cast(CutSets, self._ask("cuts", settings, self._measure(measure), *limits))

    def optimize(self, plan: str | None = None, **settings: Unpack[Settings]) -> Plan:
        """Solves a plan."""
        return cast(Plan, self._ask("optimize", settings, _only(plan, self.plans, "plan")))

    def frontier(
        self, plan: str | None = None, *, steps: int = 10, **settings: Unpack[Settings]
    ) -> Frontier:
        """Solves a plan, and then finds the best one for each of about so many budgets."""
        name = _only(plan, self.plans, "plan")
        return cast(Frontier, self._ask("frontier", settings, name, whole(steps, "steps")))

    def rank(self, measure: str | None = None, **settings: Unpack[Settings]) -> Table[Stage]:
        """Puts the candidates in the order in which they help most, numbered from 1."""
        return Table(enumerate(self._ask("rank", settings, self._measure(measure)), 1))

    def sweep(
        self,
        param: str,
        values: Iterable[float],
        measure: str | None = None,
        **settings: Unpack[Settings],
    ) -> Table[Result]:
        """Returns a measure for each value of a param, or of "time"."""
        points = [real(value, param) for value in values]
        args = self._measure(measure), str(param), doubles(packed(points))
        return Table(zip(points, self._ask("sweep", settings, *args)))

    def uncertainty(self, measure: str | None = None, **settings: Unpack[Settings]) -> Uncertainty:
        """Draws the uncertain params and error factors, and returns how a measure varies."""
        return cast(Uncertainty, self._ask("uncertainty", settings, self._measure(measure)))

    def polynomial(self, measure: str | None = None, **settings: Unpack[Settings]) -> Polynomial:
        """Counts a measure's working states by their size."""
        return cast(Polynomial, self._ask("polynomial", settings, self._measure(measure)))

    def report(self, **settings: Unpack[Settings]) -> Report:
        """Returns one HTML page about the model."""
        return Report(self._ask("report", settings))

    def compile(self, measure: str | None = None, **settings: Unpack[Settings]) -> Compiled:
        """Returns a measure as a closed form in the probabilities of the components."""
        return Compiled(Kept(self._term("compile", settings, self._measure(measure))), self._names)


def _only(name: str | None, names: list[str], what: str) -> str:
    if name is None and len(names) != 1:
        choice = f"name the {what}: one of {', '.join(names)}"
        raise InputError(choice if names else f"the model has no {what}")
    return names[0] if name is None else str(name)
