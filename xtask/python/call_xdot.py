"""xdot's parser and painter: on a graph of its own, or with the arguments FILE.xdot OUT.png."""

import importlib
import importlib.util
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Any

import cairo

SCALE = 2
PAD = 4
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

    paint(graph, "graph.png")


def paint(graph: Any, path: str) -> None:
    """As gv's PNG at 144 pixels to the inch, with its padding."""
    width, height = (round(SCALE * (side + 2 * PAD)) for side in (graph.width, graph.height))
    surface = cairo.ImageSurface(cairo.FORMAT_RGB24, width, height)
    context = cairo.Context(surface)
    context.set_source_rgb(1, 1, 1)
    context.paint()
    context.scale(SCALE, SCALE)
    context.translate(PAD, PAD)
    graph.draw(context)
    surface.write_to_png(path)


if len(sys.argv) == 3:
    paint(parser_without_a_window()(Path(sys.argv[1]).read_bytes()).parse(), sys.argv[2])
else:
    main()
