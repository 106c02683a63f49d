#!/usr/bin/env python3
"""Repeats Table I and Fig. 8 of the routing paper: the three builders of routes on random graphs.

Each figure is taken over the nodes of a graph, and then averaged over the graphs.
"""

import argparse
import json
import math
import random
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor

NODES, SIDE, SPACING = 40, 10, 0.5
Links = list[tuple[int, int, float]]


def draw(rng: random.Random, sink: str) -> Links:
    """Nodes under 2 apart have a link, and the chance of one falls linearly to none at 3."""
    places = [(0.0, 0.0)] if sink == "corner" else []
    while len(places) < NODES:
        place = (rng.uniform(0, SIDE), rng.uniform(0, SIDE))
        if all(math.dist(place, other) >= SPACING for other in places):
            places.append(place)
    if sink == "nearest":
        places.sort(key=lambda place: math.hypot(*place))
    return [
        (u, v, rng.uniform(0.7, 1))
        for v in range(NODES)
        for u in range(v)
        if math.dist(places[u], places[v]) < rng.uniform(2, 3)
    ]


def connected(seed: int, sink: str) -> Links:
    rng = random.Random(seed)
    while True:
        links, reached = draw(rng, sink), {0}
        for _ in range(NODES):
            reached |= {end for u, v, _ in links if reached & {u, v} for end in (u, v)}
        if len(reached) == NODES:
            return links


def figures(relc: str, links: Links, algorithm: str) -> list[float]:
    command = [relc, "route", "-", "--sink", "0", "--algorithm", algorithm, "--json"]
    model = "".join(f"link {u} -- {v} [p = {p}]\n" for u, v, p in links)
    done = subprocess.run(command, input=model, text=True, stdout=subprocess.PIPE, check=True)
    senders = [node for name, node in json.loads(done.stdout)["nodes"].items() if name != "0"]
    urf, hops = ([node[key] for node in senders] for key in ("urf", "hops"))
    mean, median = statistics.mean, statistics.median
    return [mean(urf), median(urf), statistics.variance(urf), mean(hops), median(hops)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("relc", help="the launcher, such as ./relc or bin/relc")
    parser.add_argument("--graphs", type=int, default=100)
    parser.add_argument("--sink", choices=["nearest", "corner", "any"], default="nearest",
                        help="the node nearest a corner, one in the very corner, or any")
    parser.add_argument("--each", action="store_true", help="a row for each graph too")
    args = parser.parse_args()
    graphs = [connected(seed, args.sink) for seed in range(args.graphs)]
    print("algorithm,graph,mean URF,median,variance,mean longest route,median")
    for algorithm in ("minhop", "urf-dt", "urf-gg"):
        with ThreadPoolExecutor(2) as pool:
            rows = list(pool.map(lambda links: figures(args.relc, links, algorithm), graphs))
        mean = [statistics.mean(column) for column in zip(*rows)]
        for name, row in [*(enumerate(rows, 1) if args.each else []), ("all", mean)]:
            print(algorithm, name, *(f"{figure:.4f}" for figure in row), sep=",")


if __name__ == "__main__":
    main()
