"""pydot, which runs dot with almost no environment, and reads positions back as NetworkX does."""

from pathlib import Path

import pydot


def height(graph: pydot.Dot, name: str) -> float:
    position = graph.get_node(name)[0].get("pos")
    assert position.startswith('"')
    return float(position.strip('"').split(",")[1])


def main() -> None:
    graph = pydot.Dot("tree", graph_type="digraph")
    for tail, head in [("root", "left"), ("root", "right"), ("right", "leaf")]:
        graph.add_edge(pydot.Edge(tail, head, label=head))
    for extension in ("png", "svg"):
        Path(f"graph.{extension}").write_bytes(graph.create(format=extension))

    (placed,) = pydot.graph_from_dot_data(graph.create(format="dot").decode()) or []
    assert height(placed, "root") > height(placed, "right") > height(placed, "leaf")
    assert height(placed, "left") == height(placed, "right")
    assert len(placed.get_edges()) == 3


main()
