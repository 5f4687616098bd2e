"""The graphviz package: pipes, files, renderers, kept positions and errors."""

import json
from pathlib import Path

import graphviz


def main() -> None:
    assert graphviz.version() == (14, 0, 0)
    graph = graphviz.Digraph("steps", node_attr={"shape": "box"})
    graph.edge("read", "größe", label="first")
    with graph.subgraph(name="cluster_out") as cluster:
        cluster.edge("größe", "write")

    assert graph.pipe(format="svg", encoding="utf-8").count('class="node"') == 3
    assert len(json.loads(graph.pipe(format="json"))["edges"]) == 2
    assert Path(graph.render("steps.gv")).read_bytes().startswith(b"%PDF")
    suffixed = graph.render("steps.gv", format="png", renderer="cairo", formatter="gd")
    assert Path(suffixed).read_bytes().startswith(b"\x89PNG")
    assert Path(graph.render(outfile="named.jpg")).read_bytes().startswith(b"\xff\xd8")
    # The name of one of gv's commands is an ordinary file's name to dot.
    assert graph.render("check", format="svg") == "check.svg"

    placed = graphviz.Source('graph { a [pos="0,0"]; b [pos="144,0"]; a -- b }')
    plain = placed.pipe(format="plain", engine="neato", neato_no_op=2, encoding="utf-8")
    a, b = (line.split() for line in plain.splitlines() if line.startswith("node"))
    assert abs(float(b[2]) - float(a[2]) - 2) < 0.01 and a[3] == b[3]

    try:
        graphviz.Source("graph { a -> b }").pipe(format="svg", quiet=True)
    except graphviz.CalledProcessError as error:
        assert b"undirected" in error.stderr
    else:
        raise AssertionError("a mistake went unreported")


main()
