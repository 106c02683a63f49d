"""Sets a call on a small graph beside a whole process for the same question."""

import statistics
import subprocess
import time

import networkx as nx

import relc


def seconds(work, times):
    taken = []
    for _ in range(times):
        start = time.perf_counter()
        work()
        taken.append(time.perf_counter() - start)
    return statistics.median(taken)


for name, graph in ("bridge", nx.diamond_graph()), ("Petersen", nx.petersen_graph()):
    ends = [0, len(graph) - 1]
    text = relc.Model(graph, terminals=ends, link_p=0.9).to_rel().encode()
    command = [*relc._launcher.command(), "eval", "-"]
    env = relc._launcher.environment()

    def process(command=command, text=text, env=env):
        subprocess.run(command, input=text, env=env, stdout=subprocess.DEVNULL, check=True)

    def call(graph=graph, ends=ends):
        relc.reliability(graph, ends, link_p=0.9)

    whole = seconds(process, 9)
    print(f"{name}: a process takes {whole * 1e3:.0f} ms")
    for calls in 20, 200, 2000:
        each = seconds(call, calls)
        print(f"  next {calls} calls: {each * 1e3:.2f} ms, 1/{whole / each:.0f}")
