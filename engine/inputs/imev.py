"""How an IMEV delivery is nested. The plan test reads its zones, and the quickscan its sources."""

from collections.abc import Mapping
from typing import Any

Node = Mapping[str, Any]
# From a location to its activities, from those to their parts, and from those to their contours.
NESTED = ("voertUit", "heeft", "resulteertIn")


def unwrapped(node: Node) -> Node:
    """A draft form for publication makes each level a GeoJSON feature."""
    own = node.get("properties")
    return {"geometrie": node.get("geometry"), **own} if isinstance(own, dict) else node
