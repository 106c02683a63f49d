"""Each analysis of a model, against closed forms."""

import math
import pickle
import re
from pathlib import Path

import pytest

import relc
from relc._results import TYPES, _getters

ROOT = Path(__file__).resolve().parents[2]
SPARES = """
param up = 0.9
default link [p = up]
link s -- a -- t
candidate s -- t [cost = 4]
measure R = reliability(s, t)
plan buy {
  maximize R
  budget 4
}
"""


@pytest.fixture(scope="module")
def model():
    return relc.Model(SPARES)


def test_the_manuals_page_runs(tmp_path, monkeypatch):
    pytest.importorskip("networkx")
    pytest.importorskip("numpy")
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    exec("\n".join(re.findall(r"(?s)```python\n(.*?)```", page)), {})
    assert "farm" in (tmp_path / "farm.html").read_text(encoding="utf-8")


def test_it_offers_what_the_java_api_does():
    page = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    rows = [re.findall(r"`([\w.]+)`", row) for row in page.splitlines() if row.startswith("| `")]
    java = {row[0].split(".")[-1]: set(row[1:]) for row in rows}
    for kind in TYPES:
        assert java[kind] - {"isExact", "component"} <= set(_getters(kind).values()), kind
    analyses = {name for name in java["Analyzer"] if not name.startswith("with")}
    assert analyses - {"create", "cancel"} <= set(dir(relc.Model))


def test_evaluating(model):
    assert (model.nodes, model.measures, model.plans) == (["s", "a", "t"], ["R"], ["buy"])
    assert float(model.evaluate(method="sdp", threads=1, tolerance=0)) == pytest.approx(0.81)
    assert model.with_params(up=0.5).evaluate("R", best=True).value == 0.25
    assert {p: r.value for p, r in model.sweep("up", [0.5, 1]).items()} == {0.5: 0.25, 1: 1}
    estimate = model.simulate(samples=1e4, seed=3)
    assert estimate.low <= 0.81 + 1e-12 and estimate.high >= 0.81 - 1e-12
    assert model.polynomial().coefficients == [0, 0, 1]
    assert model.cuts(order=1).probabilities == pytest.approx([0.1, 0.1])
    assert relc.Model(model.to_rel()).evaluate() == model.evaluate()


def test_planning(model):
    plan = model.optimize()
    assert (plan.status, plan.purchases["s--t"].actions) == ("optimal", ["build"])
    assert plan.after["R"].value == pytest.approx(0.981)
    assert plan.upgraded().evaluate().value == pytest.approx(0.981)
    assert not model.frontier(steps=2).budgets[0].purchases
    assert model.rank()[1].build == ["s--t"]


def test_uncertainty():
    spread = relc.Model("link a -- b [q = 0.001, error_factor = 3]\nmeasure R = reliability(a, b)")
    assert 1 - spread.uncertainty().percentiles[5] == pytest.approx(0.003, rel=0.05)


def test_numbers_that_json_lacks():
    text = "link a -- b [p = 0]\nmeasure H = ehc(a, b)"
    model = relc.Model("link c -- d\nlink d -- e [mttf = 1]\nmeasure T = mttf(c, d)")
    assert model.evaluate("T").value == math.inf
    assert math.isnan(relc.Model(text).evaluate("H").value)


def test_devices_on_a_graph():
    nx = pytest.importorskip("networkx")
    graph = nx.path_graph(3)
    nx.set_edge_attributes(graph, 0.9, "p")
    model = relc.Model(graph, "breaker 0 -- 1 at 0", gateways=0)
    assert model.evaluate().rows[1].value == pytest.approx(0.81)
    assert set(model.importance()) >= {(0, 1), (1, 2)}


def test_files_are_found_from_the_current_folder(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my net.csv").write_text("from,to\na,b\nb,c\n")
    Path("net.rel").write_text(SPARES)
    assert relc.Model("my net.csv", link_p=0.5).evaluate().value == 0.25
    assert relc.Model(Path("my net.csv"), terminals=["a", "b"], link_p=0.5).evaluate().value == 0.5
    Path("odd.csv").write_text("from,to\ngateways,n\n")
    assert relc.Model("odd.csv", gateways="gateways", link_p=0.5).evaluate().rows["n"].value == 0.5
    assert relc.Model('import "net.rel"').evaluate() == model.evaluate()
    assert relc.Model("net.rel", "set s -- a [p = 0]").evaluate().value == 0
    with pytest.raises(relc.InputError, match="missing.rel"):
        relc.Model("missing.rel")


def test_wrong_names(model):
    with pytest.raises(relc.InputError, match="'S'"):
        model.evaluate("S")
    with pytest.raises(relc.InputError, match="'down'"):
        model.with_params(down=1)
    with pytest.raises(TypeError, match="time_out"):
        model.evaluate(time_out=1)
    with pytest.raises(relc.InputError, match="name the measure: one of R, S"):
        relc.Model(SPARES + "measure S = reliability(s, a)").evaluate()


def test_a_compiled_measure(model):
    f = pickle.loads(pickle.dumps(model.compile()))
    assert (f.components, f.defaults, f.grade) == (["s--a", "a--t"], [0.9, 0.9], "exact")
    assert (f([0.5, 0.25]), f.gradient([0.5, 0.25])) == (0.125, [0.25, 0.5])
    assert f({"s--a": 0.5}) == pytest.approx(0.45)
    assert f.unreliability([1e-20, 1e-20]) == pytest.approx(2e-20, abs=0)
    assert "class Line" in f.emit("java", "Line")
    for wrong in [0.5], [0.5, 2], [0.5, "1"], {"s--t": 1}:
        with pytest.raises(relc.InputError):
            f(wrong)


def test_a_compiled_measure_takes_arrays(model):
    np = pytest.importorskip("numpy")
    f = model.compile()
    points = np.random.default_rng(1).random((2, 20_000, 2))
    assert np.allclose(f(points), points.prod(axis=-1))
    assert np.allclose(f.gradient(points[:, :3]), points[:, :3, ::-1])
    assert f(np.array([0.5, 1])) == 0.5 and f(np.empty((0, 2))).shape == (0,)
    with pytest.raises(relc.InputError, match="last axis"):
        f(np.ones((2, 3)))


def test_tables_go_to_pandas(model):
    pytest.importorskip("pandas")
    nx = pytest.importorskip("networkx")
    frame = relc.served(nx.path_graph([(0, 0), "b", 3]), 3, link_p=0.5).to_pandas()
    assert frame["value"].to_dict() == {(0, 0): 0.25, "b": 0.5, 3: 1}
    assert model.importance().to_pandas().loc["s--a", "birnbaum"] == pytest.approx(0.9)
    assert model.rank().to_pandas().loc[1, "after"] == pytest.approx(0.981)
    assert model.frontier(steps=2).budgets.to_pandas().loc[0, "R"] == pytest.approx(0.81)
    assert sorted(model.cuts().to_pandas()["cut"]) == [["a--t"], ["s--a"]]


def test_a_report_shows_in_a_frame(model):
    shown = model.report()._repr_html_()
    assert shown.count("<") == 2 and "&lt;svg" in shown
