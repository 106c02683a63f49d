"""Writes seeded graphs in each of NetworkX's layouts, and prints the links that NetworkX finds in them."""
import inspect
import json
import random
import sys

import networkx as nx

KEY = {"edges": "links"} if "edges" in inspect.signature(nx.node_link_data).parameters else {}


def node_link(graph, rng):
    data = nx.node_link_data(graph, **KEY)
    # Files that were edited repeat links, either way round, and leave out keys.
    for link in rng.sample(data["links"], 2):
        again = dict(link, p=0.25)
        if rng.random() < 0.5:
            again.update(source=link["target"], target=link["source"])
        if rng.random() < 0.5:
            again.pop("key", None)
        data["links"].append(again)
    return data, nx.node_link_graph(data, **KEY)


for seed in range(int(sys.argv[1])):
    rng = random.Random(seed)
    graph = rng.choice([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])()
    names = rng.choice([[3, 1, 0, 2, 9], ["2", "0", "a b", "1", "x"]])
    graph.add_nodes_from(names)
    while graph.number_of_edges() < 6:
        graph.add_edge(*rng.sample(names, 2), p=rng.choice([0.5, 0.9, 0.99]))
    file = str(seed)
    if seed % 6 < 4:
        data, graph = (node_link(graph, rng) if seed % 6 < 2 else
                       ([nx.adjacency_data, nx.cytoscape_data][seed % 2](graph), graph))
        with open(file, "w") as out:
            json.dump(data, out)
    else:
        [nx.write_gexf, nx.write_graphml][seed % 2](graph, file)
    for a, b, p in graph.edges(data="p"):
        print(file, a, b, p, sep="|")
