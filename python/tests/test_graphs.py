"""Graphs of every kind against enumeration, and what must be refused."""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

import relc

nx = pytest.importorskip("networkx")

ODD = [1, "1", "'1'", (0, 1), frozenset({1, 2}), 'a "b"', "a\nb", "", " a", "a", "a--a", "a->a"]
ODD += ["all", "R", "n", "gateways", "é", "e\u0301", "“q”", "\ud800", "😀", "x\u00a0y", "x y", 2.5]
ODD += ["a\\n", "{1}", "#", "\ufff9TIMEOUT\ufffb", "A"]
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def edges(graph):
    return list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)


def states(graph):
    """Yields the probability of each state, and what is up in it."""
    parts = [(True, e, graph.edges[e]["p"]) for e in edges(graph)]
    parts += [(False, n, p) for n, p in graph.nodes(data="p") if p is not None]
    for ups in itertools.product([True, False], repeat=len(parts)):
        left = graph.copy()
        for (is_edge, part, _), up in zip(parts, ups):
            if not up:
                left.remove_edge(*part) if is_edge else left.remove_node(part)
        yield math.prod(p if up else 1 - p for (_, _, p), up in zip(parts, ups)), left


def chance(graph, a, b):
    return sum(p for p, up in states(graph) if a in up and b in up and nx.has_path(up, a, b))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_values_are_those_of_enumeration(kind, seed):
    rng = random.Random(f"{kind.__name__}{seed}")
    nodes = rng.sample(ODD, 4)
    graph = kind()
    for a, b in [*zip(nodes, nodes[1:]), *(rng.choices(nodes, k=2) for _ in range(3))]:
        graph.add_edge(a, b, p=rng.uniform(0.5, 1))
    graph.nodes[nodes[1]]["p"] = 0.8
    s, t = nodes[0], nodes[-1]

    whole = chance(graph, s, t)
    assert relc.reliability(graph, [s, t]).value == pytest.approx(whole)
    lengths = [
        p * nx.shortest_path_length(up, s, t) for p, up in states(graph) if nx.has_path(up, s, t)
    ]
    assert relc.hop_count(graph, s, t).value == pytest.approx(sum(lengths) / whole)
    rows = {node: row.value for node, row in relc.served(graph, [t]).rows.items()}
    assert rows == pytest.approx({node: chance(graph, node, t) for node in nodes})
    rated = relc.Model(graph, terminals=[s, t]).importance()
    for edge in (e for e in edges(graph) if e[0] != e[1]):
        without = graph.copy()
        without.remove_edge(*edge)
        assert rated[edge].without == pytest.approx(chance(without, s, t))


@pytest.mark.parametrize("kind", KINDS)
def test_every_name_stays_its_own(kind):
    graph = nx.path_graph(ODD, kind)
    rows = relc.served(graph, ODD[-1], link_p=0.5).rows
    assert {node: row.value for node, row in rows.items()} == {
        node: 0.5**hops for hops, node in enumerate(reversed(ODD))
    }
    model = relc.Model(graph, "measure P = reliability(a, b) for a, b in pairs", link_p=0.5)
    assert (model.nodes, model.links) == (ODD, edges(graph))
    pairs = itertools.permutations if graph.is_directed() else itertools.combinations
    assert set(model.evaluate().rows) == set(pairs(ODD, 2))


def test_a_plan_and_its_upgraded_model_keep_the_names():
    graph = nx.path_graph(ODD, nx.MultiGraph)
    goal = "plan all_of_it {\n maximize R\n option links [p = 1, cost = 1]\n budget 99\n}"
    plan = relc.Model(graph, goal, link_p=0.5).optimize()
    assert set(plan.purchases) == set(plan.changes) == set(edges(graph))
    assert set(plan.upgraded().links) == set(edges(graph))


def test_an_edge_is_found_from_either_end_and_apart_from_an_equal_node():
    graph = nx.Graph([(0, 1), (1, (0, 1))])
    rated = relc.Model(graph, link_p=0.9, node_p=0.5).importance()
    assert set(rated) == {0, 1, (0, 1), ("edge", (0, 1)), (1, (0, 1))}
    assert rated[(0, 1), 1] is rated[1, (0, 1)]
    assert rated[1, 0] is rated["edge", (0, 1)]
    with pytest.raises(relc.InputError, match="is a node, and so are its parts"):
        relc.reliability(graph, (0, 1), link_p=0.9)
    with pytest.raises(KeyError):
        relc.Model(nx.DiGraph([(0, 1)]), link_p=0.9).importance()[1, 0]


@pytest.mark.parametrize(
    "attributes",
    [
        {"q": 0.25},
        {"availability": Fraction(3, 4)},
        {"P": Decimal("0.75"), "colour": "red", "length": "far", 7: None},
        {"mttf": 3, "mttr": 1},
        {"lambda": 1, "mu": 3},
    ],
)
def test_failure_attributes_come_before_link_p(attributes):
    graph = nx.Graph([(0, 1, attributes), (1, 2)])
    assert relc.reliability(graph, link_p=0.5).value == pytest.approx(0.375)


def test_numpy_scalars():
    np = pytest.importorskip("numpy")
    graph = nx.path_graph(np.arange(3))
    graph.edges[0, 1].update(mttf=np.int64(3), mttr=np.float32(1))
    result = relc.reliability(graph, np.array([0, 2]), link_p=np.float64(0.5), seed=np.int32(1))
    assert result.value == pytest.approx(0.375)


def test_other_attributes_and_options():
    graph = nx.Graph([(0, 1, {"etx": 2}), (1, 2, {"etx": 4}), (0, 2, {"etx": 10})])
    assert relc.reliability(graph, [0, 2], link_p="1 / etx", hops=1).value == pytest.approx(0.1)
    nx.set_node_attributes(graph, {0: 1, 1: 3, 2: 0}, "Homes served")
    fed = relc.served(graph, 0, clients=[0, 1], weight="Homes served", link_p="1 / etx", hops=1)
    assert (fed.value, fed.rows[1].weight, len(fed.rows)) == (0.625, 3, 2)

    line = nx.Graph([(0, 1, {"mttf": 100})])
    assert relc.reliability(line, time=50).value == pytest.approx(math.exp(-0.5))
    line = nx.path_graph(2)
    nx.set_node_attributes(line, {0: (0, 0), 1: (3, 4)}, "pos")
    assert relc.reliability(line, link_p="1 / length").value == pytest.approx(0.2)
    assert relc.reliability(line, link_p="1 - 1e-20").complement == pytest.approx(1e-20, abs=0)


@pytest.mark.parametrize(
    "attributes",
    [
        *({"p": p} for p in ("0.9", None, True, math.nan, [0.9], 1.2, 1j, 10**400)),
        {"p": 0.9, "mttf": 10, "mttr": 1},
        {"p": 0.9, "availability": 0.8},
        {"mttr": 1},
    ],
)
def test_a_bad_attribute_names_its_edge(attributes):
    graph = nx.MultiGraph([("s", (1, 2), "spare", attributes)])
    with pytest.raises(relc.InputError, match=r"^edge \('s', \(1, 2\), 'spare'\): "):
        relc.reliability(graph)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"terminals": [0, "1"]}, "terminals: '1' is not a node"),
        ({"terminals": "01"}, "terminals: '01' is not a node"),
        ({"terminals": []}, "at least one node"),
        ({"link_p": 1.5}, "^link_p: "),
        ({"link_p": "1 / etx"}, "^link_p: .*etx"),
        ({"link_p": "0.9] # "}, "^link_p"),
        ({"node_p": math.inf}, "^node_p must be a finite number"),
        ({"timeout": -1}, "timeout must be above 0"),
        ({"seed": 0.5}, "seed must be a whole number"),
        ({"method": "fast"}, "method must be one of"),
    ],
)
def test_a_bad_argument_is_named(keywords, message):
    with pytest.raises(relc.InputError, match=message):
        relc.reliability(nx.path_graph(2), **{"link_p": 0.9, **keywords})


def test_warnings_point_at_the_caller():
    graph = nx.path_graph(2)
    with pytest.warns(relc.RelcWarning, match="(?s)nothing can fail.*link_p=") as caught:
        assert relc.reliability(graph).value == 1
    assert caught[0].filename == __file__
    graph.add_node(("far", 1))
    with pytest.warns(relc.RelcWarning, match=r"node \('far', 1\)"):
        assert relc.served(graph, 0, link_p=0.9).rows["far", 1].value == 0
    with pytest.warns(relc.RelcWarning, match=r"'length' is left out.*\(0, 1\)"):
        relc.Model(nx.Graph([(0, 1, {"length": "3 km"})]), link_p=0.9)


def test_a_default_that_is_missing_or_idle_draws_a_warning():
    graph = nx.Graph([(0, 1, {"p": 0.5}), (1, 2, {"prob": 0.5})])
    with pytest.warns(relc.RelcWarning, match=r"never fail: 1 of 2, such as \(1, 2\)"):
        assert relc.reliability(graph).value == 0.5
    with pytest.warns(relc.RelcWarning, match="link_p has no effect"):
        assert relc.reliability(graph.subgraph([0, 1]), link_p=0.9).value == 0.5


def test_statements_add_to_a_graph():
    graph = nx.MultiGraph([(0, 1, {"p": 0.5}), (0, 1, {"p": 0.25})])
    graph.add_nodes_from([(0, {"x": 0, "y": 0, "lat": 5, "lon": 5}), (1, {"x": 3, "y": 4})])
    model = relc.Model(graph, "link 0 -- 1 [p = 1 / length]")
    without = {edge: row.without for edge, row in model.importance().items() if edge not in graph}
    assert without == pytest.approx({(0, 1, 0): 0.4, (0, 1, 1): 0.6, "0--1/3": 0.625})


def test_links_whose_usual_names_clash():
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("a", "b/2"), ("a-", "b"), ("a", "-b")])
    graph.add_edge("a", "a--b")
    for count, edge in enumerate(edges(graph), 1):
        graph.edges[edge]["p"] = count / 8
    f = relc.Model(graph).compile()
    assert dict(zip(f.components, f.defaults)) == nx.get_edge_attributes(graph, "p")


def test_an_error_in_statements_has_the_callers_line():
    with pytest.raises(relc.InputError, match="^model:2:28: ") as caught:
        relc.Model(nx.path_graph(3), "\nmeasure R = reliability(0, 9)", link_p=0.9)
    assert caught.value.messages[0].line == 2


def test_too_large_gives_what_was_reached_and_speaks_of_keywords():
    with pytest.raises(relc.TooLargeError, match="timeout=|best=True") as caught:
        relc.reliability(nx.grid_2d_graph(20, 20), [(0, 0), (19, 19)], link_p=0.9, timeout=0.3)
    assert "Analyzer" not in str(caught.value)
    assert caught.value.reached is None or caught.value.reached.low < caught.value.reached.high
