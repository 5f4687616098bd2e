"""The other engines and the filters, as NetworkX and the graphviz package run them."""

import math
import os
from pathlib import Path

import graphviz
import networkx

ENGINES = ("neato", "fdp", "sfdp", "twopi", "circo", "osage", "patchwork")


def main() -> None:
    # Only gv's links, which come first.
    os.environ["PATH"] = os.environ["PATH"].split(os.pathsep)[0]

    places = networkx.nx_pydot.graphviz_layout(networkx.cycle_graph(6))
    across, side = (math.dist(places[0], places[other]) for other in (3, 1))
    assert abs(across / side - 2) < 0.05, "a cycle of six is a regular hexagon"

    drawings = set()
    for engine in ENGINES:
        graph = graphviz.Graph(engine=engine)
        graph.edges(["ab", "bc", "ca", "cd", "de", "df"])
        drawings.add(graph.pipe(format="plain"))
        Path(f"{engine}.svg").write_bytes(graph.pipe(format="svg"))
    assert len(drawings) >= len(ENGINES) - 1, "only fdp and sfdp may agree"

    wide = graphviz.Digraph()
    wide.edges(("root", str(leaf)) for leaf in range(6))
    assert wide.unflatten(stagger=3, fanout=True, chain=2).source.count("minlen=3") == 2


main()
