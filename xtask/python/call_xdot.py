"""xdot's parser, and its painter on a picture in memory."""

import importlib
import importlib.util
import subprocess
import sys
import warnings
from typing import Any

import cairo

GRAPH = """digraph {
    subgraph cluster_in { label="input"; style=filled; a [shape=record, label="<x> größe | y"] }
    b [label=<<b>bold</b> text>, URL="b.html", style=filled, fillcolor="#ff000080"]
    a:x -> b [label="first", style=dashed]
    b -> c [dir=both, arrowtail=odiamond, headlabel="1"]
}"""


def parser_without_a_window() -> Any:
    """Importing xdot's packages opens the display, so they are entered without being run."""
    warnings.simplefilter("ignore")
    for package in ("xdot", "xdot.ui"):
        spec = importlib.util.find_spec(package)
        assert spec is not None
        sys.modules[package] = importlib.util.module_from_spec(spec)
    return importlib.import_module("xdot.dot.parser").XDotParser


def main() -> None:
    drawn = subprocess.run(
        ["dot", "-Txdot"], input=GRAPH.encode(), stdout=subprocess.PIPE, check=True
    )
    graph = parser_without_a_window()(drawn.stdout).parse()
    a, b, c = sorted(graph.nodes, key=lambda node: node.id)
    assert 0 < a.y < b.y < c.y < graph.height and b.url == "b.html"
    assert len(graph.edges) == 2 and all(len(edge.points) >= 4 for edge in graph.edges)
    shapes = graph.shapes + [shape for part in graph.nodes + graph.edges for shape in part.shapes]
    texts = {shape.t.strip() for shape in shapes if hasattr(shape, "t")}
    assert texts == {"input", "größe", "y", "bold", "text", "c", "first", "1"}, texts

    surface = cairo.ImageSurface(cairo.FORMAT_RGB24, int(graph.width), int(graph.height))
    context = cairo.Context(surface)
    context.set_source_rgb(1, 1, 1)
    context.paint()
    graph.draw(context)
    surface.write_to_png("graph.png")


main()
