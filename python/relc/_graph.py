"""Writes a graph and a question as the text of a model, and reads the names in it back."""

from __future__ import annotations

import contextlib
import itertools
import math
import numbers
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Any, Protocol

from ._errors import InputError, Message, warn

LAWS = {"p", "q", "lambda", "mu", "mttf", "mtbf", "mttr", "weibull_scale", "weibull_shape"}
BESIDE_LAWS = {"switching", "error_factor"}
ALIASES = {"reliability": "p", "availability": "p", "latitude": "lat", "longitude": "lon"}
BUILT_IN = {"node": {"x", "y", "lat", "lon"}, "edge": {"length", "capacity"}}


class Graph(Protocol):
    """What relc uses of a NetworkX graph."""

    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...
    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...


def number(value: object) -> str | None:
    """Returns a finite number as a model writes it, and None for anything else."""
    if isinstance(value, bool) or not isinstance(value, (float, numbers.Real, Decimal)):
        return None
    with contextlib.suppress(OverflowError):
        if math.isfinite(value):
            return str(value) if isinstance(value, Decimal) else repr(float(value))
    return None


def checked(value: object, what: str) -> str:
    text = number(value)
    if text is None:
        raise InputError(f"{what} must be a finite number, but is {value!r}")
    return text


def quoted(name: str) -> str:
    if re.search(r"[\x00-\x1f“”„]", name) or not name.isascii():
        units = memoryview(name.encode("utf-16", "surrogatepass")).cast("H")[1:]
        return 'e"' + "".join(f"\\u{unit:04x}" for unit in units) + '"'
    return '"' + name.replace('"', '""') + '"'


class Names:
    """The caller's nodes and edges by relc's names, and what each written line came from."""

    def __init__(self) -> None:
        self.nodes: dict[str, Hashable] = {}
        self.edges: dict[str, Hashable] = {}
        self.two_way: frozenset[Hashable] = frozenset()
        self.origins: list[tuple[str, Hashable | None]] = []

    def row(self, name: str) -> Hashable:
        return self.nodes[name] if name in self.nodes else self._pair(name, "->")

    def component(self, name: str) -> Hashable:
        if name in self.edges:
            return self.edges[name]
        if name in self.nodes:
            return self.nodes[name]
        # A link that a statement declares goes by its ends too.
        return self._pair(name, "->" if "->" in name else "--")

    def _pair(self, name: str, arrow: str) -> Hashable:
        for match in re.finditer(f"(?={arrow})", name):
            a, b = name[: match.start()], name[match.start() + 2 :]
            if a in self.nodes and b in self.nodes:
                return self.nodes[a], self.nodes[b]
        return name

    def message(self, raw: dict[str, Any]) -> Message:
        """Returns a message whose place is the caller's, and never a line written here."""
        severity: Any = "error" if raw["isError"] else "warning" if raw["isWarning"] else "note"
        text, hint, file, shown = raw["text"], raw["hint"], raw["file"], raw["toString"]
        line, column, component = raw["line"] or None, raw["column"] or None, None
        place = None
        if self.origins and raw["kind"] == "NOTHING_FAILS":
            place, hint = "", "give link_p=0.999, or give the edges p, or mttf and mttr"
        elif file == "model" and line and line <= len(self.origins):
            place, component = self.origins[line - 1]
        elif file == "model" and line:
            line -= len(self.origins)
            shown = shown.replace(f"model:{raw['line']}:", f"model:{line}:", 1)
        elif file is None:
            place = ""
        if place is not None:
            file = line = column = None
            if component is not None:
                place = f"{place} {component!r}"
            shown = (place and f"{place}: ") + text
            if hint:
                shown += "\n  hint: " + hint.replace("\n", "\n        ")
        return Message(severity, text, hint, file, line, column, component, shown)


class Writer:
    """Collects the lines of a model."""

    def __init__(self) -> None:
        self.names = Names()
        self.lines: list[str] = []
        self._taken: set[str] = set()
        self._spelled: dict[Hashable, str] | None = None
        self._directed = False
        self._lawless: dict[str, tuple[list[Hashable], int]] = {}

    def add(self, line: str, place: str = "", component: Hashable | None = None) -> None:
        self.lines.append(line)
        self.names.origins.append((place, component))

    def fresh(self, name: str) -> str:
        """Returns a name that nothing else has, numbered as relc numbers parallel links."""
        free, count = name, 1
        while free in self._taken:
            count += 1
            free = f"{name}/{count}"
        self._taken.add(free)
        return free

    def graph(self, graph: Graph, formulas: str, whole: bool) -> None:
        """Adds a graph, with the attributes that count and those that the formulas mention.

        A `whole` graph also has its positions, lengths and capacities.
        """
        if not hasattr(graph, "is_multigraph"):
            raise InputError(f"expected a NetworkX graph, but got a {type(graph).__name__}")
        self._directed = graph.is_directed()
        nodes = list(graph.nodes(data=True))
        keys = {"keys": True} if graph.is_multigraph() else {}
        # No path uses a self-loop.
        edges = [(e[:-1], e[-1]) for e in graph.edges(data=True, **keys) if e[0] != e[1]]
        name = self._name([node for node, _ in nodes])
        spelled = self._spelled = {node: quoted(text) for node, text in name.items()}
        self.names.two_way = frozenset(() if self._directed else name)

        # Reading is most of a small call's time, so plain nodes share a line.
        linked = {end for edge, _ in edges for end in edge[:2]}
        of_nodes = self._attributes("node", nodes, formulas, whole)
        for plain, run in itertools.groupby(of_nodes, lambda n: n in linked and not of_nodes[n]):
            if plain:
                self.add("node " + ", ".join(spelled[node] for node in run))
            else:
                for node in run:
                    self.add(f"node {spelled[node]}{_brackets(of_nodes[node])}", "node", node)

        arrow = "->" if self._directed else "--"
        parallel: Counter[tuple[Hashable, Hashable]] = Counter()
        clashed = False
        for edge, row in self._attributes("edge", edges, formulas, whole).items():
            a, b = edge[:2]
            parallel[a, b] += 1
            usual = name[a] + arrow + name[b]
            link, key = self.fresh(usual), edge
            while key in name:
                key = ("edge", key)
            self.names.edges[link] = key
            # relc's own names serve until one is taken, as by a node called "a--b".
            clashed |= link != (usual if parallel[a, b] == 1 else f"{usual}/{parallel[a, b]}")
            label = f"{quoted(link)}: " if clashed else ""
            self.add(f"link {label}{spelled[a]} {arrow} {spelled[b]}{_brackets(row)}", "edge", edge)

    def _name(self, nodes: list[Hashable]) -> dict[Hashable, str]:
        names = {}
        # Strings come last, so that of 1 and "1" the string takes the quotes.
        for node in sorted(nodes, key=lambda node: isinstance(node, str)):
            text = str(node)
            plain = text and text.isprintable() and unicodedata.is_normalized("NFC", text)
            if not plain or text in self._taken:
                text = ascii(text)
            # An arrow in a name would make the name of a pair ambiguous.
            names[node] = self.fresh(text.replace("->", "→"))
            self.names.nodes[names[node]] = node
        return names

    def _attributes(
        self, kind: str, items: list[tuple[Any, Mapping[Any, Any]]], formulas: str, whole: bool
    ) -> dict[Any, dict[str, str]]:
        """Returns the attributes of each node, or of each edge, as a model writes them."""
        # Words before a single = are options or params, and cost is always an option.
        used = re.findall(r'(?:"([^"\n]*)"|\b(\w+)\b)(?!\s*=(?!=))', formulas.lower())
        wanted = {a or b for a, b in used} - {"cost", *re.findall(r"param\s+(\w+)", formulas)}
        if whole or "length" in wanted:
            wanted |= BUILT_IN[kind] if kind == "edge" else _position(items)
        rows: dict[Any, dict[str, str]] = {}
        unusable: set[str] = set()
        for item, data in items:
            row = rows[item] = {}
            for given, value in _with_pos(data).items() if kind == "node" else data.items():
                key = _key(given)
                if key not in LAWS and key not in BESIDE_LAWS and key not in wanted:
                    continue
                if key in row:
                    raise InputError(f"{kind} {item!r}: two of its attributes give {key!r}")
                text = number(value)
                if text is not None:
                    row[key] = text
                elif key in LAWS or key in BESIDE_LAWS:
                    checked(value, f"{kind} {item!r}: {given!r}")
                elif key not in unusable:
                    unusable.add(key)
                    warn(f"{given!r} is left out, since {kind} {item!r} has no number: {value!r}")
        for key, row in itertools.product(unusable, rows.values()):
            row.pop(key, None)
        for key in sorted(set().union(*rows.values()) - LAWS - BESIDE_LAWS - BUILT_IN[kind]):
            self.add(f"attribute {quoted(key)}")
        self._lawless[kind] = (
            [item for item, row in rows.items() if LAWS.isdisjoint(row)],
            len(rows),
        )
        return rows

    def defaults(self, link_p: object, node_p: object, final: bool = True) -> None:
        """Adds the defaults. They are `final` if no statement can give others."""
        for kind, word, p in ("edge", "link", link_p), ("node", "node", node_p):
            lawless, count = self._lawless.get(kind, ([], 0))
            if p is not None:
                self.add(f"default {word} [p = {formula(p, f'{word}_p')}]", f"{word}_p")
                if count and not lawless and final:
                    warn(f"{word}_p has no effect, since every {kind} has failure attributes")
            elif kind == "edge" and 0 < len(lawless) < count and final:
                warn(
                    f"edges without failure attributes never fail: {len(lawless)} of {count}, "
                    f"such as {lawless[0]!r}\n  hint: give link_p=, which is 1 if that is meant"
                )

    def node(self, node: Any, what: str) -> str:
        if self._spelled is None:
            return quoted(str(node))
        if not self._has(node):
            raise InputError(f"{what}: {node!r} is not a node of the graph")
        return self._spelled[node]

    def _has(self, node: Any) -> bool:
        try:
            return node in (self._spelled or ())
        except TypeError:
            return False

    def nodes(self, given: Any, what: str) -> str:
        """Returns one node or several, as a list in a model."""
        several = isinstance(given, Iterable) and not isinstance(given, (str, bytes))
        if not several or self._has(given):
            if several and given and all(map(self._has, given)):
                raise InputError(f"{what}: {given!r} is a node, and so are its parts; give a list")
            return self.node(given, what)
        listed = [self.node(node, what) for node in given]
        if not listed:
            raise InputError(f"{what}: there must be at least one node")
        return ", ".join(dict.fromkeys(listed))

    def group(self, given: Any, what: str) -> str:
        """Declares a set of nodes, and returns its name."""
        name = quoted(self.fresh(f"the {what}"))
        self.add(f"terminals {name} = {self.nodes(given, what)}", what)
        return name

    def reliability(self, terminals: Any, options: str = "") -> None:
        if self._directed and isinstance(terminals, set) and len(terminals) > 1:
            raise InputError(
                "terminals: the first must reach the others, so give a list, not a set"
            )
        listed = "all" if terminals is None else self.nodes(terminals, "terminals")
        self.add(f"measure R = reliability({listed}){options}")

    def served(self, gateways: Any, clients: Any, weight: str | None, options: str = "") -> None:
        sources = self.group(gateways, "gateways")
        rows = "nodes" if clients is None else self.group(clients, "clients")
        each = quoted(self.fresh("n"))
        weights = "" if weight is None else f" [weight = {quoted(weight)}]"
        self.add(f"measure R = served({each}, {sources}){options} for {each} in {rows}{weights}")


def formula(value: object, what: str) -> str:
    """Returns a number, or arithmetic that is given as a string, on one line."""
    if not isinstance(value, str):
        return checked(value, what)
    if re.search(r"[][#,]", re.sub(r'"[^"]*"|\(.*\)', "", value)):
        raise InputError(f"{what} must be a number or arithmetic, but is {value!r}")
    return " ".join(value.splitlines())


def _brackets(row: Mapping[str, str]) -> str:
    return f" [{', '.join(f'{quoted(key)} = {text}' for key, text in row.items())}]" if row else ""


def _key(given: object) -> str:
    key = str(given).lower()
    return ALIASES.get(key, key)


def _with_pos(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Returns a node's attributes with NetworkX's `pos` as x and y, unless it has those."""
    pos = data.get("pos", ())
    if hasattr(pos, "__len__") and len(pos) == 2 and not {"x", "y"} & set(map(_key, data)):
        return {**data, **dict(zip("xy", pos))}
    return data


def _position(nodes: list[tuple[Any, Mapping[Any, Any]]]) -> set[str]:
    """Returns the pair of attributes that places most nodes, if any does."""
    keys = [set(map(_key, _with_pos(data))) for _, data in nodes]
    pairs: list[set[str]] = [{"lat", "lon"}, {"x", "y"}]
    best = max(pairs, key=lambda pair: sum(pair <= each for each in keys))
    return best if any(best <= each for each in keys) else set()
