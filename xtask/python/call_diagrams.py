"""diagrams: icons in fixed-size nodes, rounded clusters and right-angled edges."""

import re
from itertools import pairwise
from pathlib import Path

from diagrams import Cluster, Diagram, Edge
from diagrams.aws.compute import EC2
from diagrams.aws.database import RDS
from diagrams.aws.network import ELB


def draw() -> None:
    with Diagram("Service", show=False, outformat=["png", "jpg", "svg", "pdf"]):
        with Cluster("Workers"):
            workers = [EC2("one"), EC2("two"), EC2("three")]
        balancer, events = ELB("balancer"), RDS("events")
        for worker in workers:
            balancer >> worker >> Edge(color="firebrick") >> events


def main() -> None:
    draw()
    svg = Path("service.svg").read_text(encoding="utf-8")
    assert svg.count("<image ") == 5 and svg.count('class="cluster"') == 1
    paths = re.findall(r'class="edge">.*?<path [^>]*\bd="([^"]*)"', svg, re.DOTALL)
    assert len(paths) == 6
    for path in paths:
        points = [(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path)]
        assert all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 0.1 for a, b in pairwise(points))
    # With the icons left out, each of these is under 25 kB.
    for extension, magic in [("png", b"\x89PNG"), ("jpg", b"\xff\xd8"), ("pdf", b"%PDF")]:
        picture = Path(f"service.{extension}").read_bytes()
        assert picture.startswith(magic) and len(picture) > 25_000, extension


main()
