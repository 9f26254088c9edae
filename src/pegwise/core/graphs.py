"""Peg solitaire on a graph, after Beeler and Hoilman: a jump runs along any two edges that meet."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import permutations
from typing import Any

from pegwise.core.board import MAX_CUSTOM_HOLES, Board, board_of
from pegwise.core.errors import InputError, quoted

MAX_GRAPH_JUMPS = 1_000_000
"""A vertex of degree d is jumped in d(d - 1) ways, so this is the complete graph on 101."""

Edge = tuple[str, str, str]
"""Where it was given, for messages, and its two vertices."""


def board_of_graph(graph: Any, vertices: Iterable[object]) -> Board:
    """For `Board.from_graph`. NetworkX's graphs are known by their methods, and not imported."""
    names = list(map(str, vertices))
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        if graph.is_directed():
            raise InputError("the graph is directed; give graph.to_undirected()")
        nodes: dict[str, object] = {}
        for node in graph.nodes:
            if (twin := nodes.setdefault(str(node), node)) is not node:
                raise InputError(f"the nodes {twin!r} and {node!r} have the same name as text")
        names, graph = [*names, *nodes], graph.edges()
    if isinstance(graph, str | dict) or not isinstance(graph, Iterable):
        raise InputError("a graph is a NetworkX graph, or a list of edges as [(0, 1), (1, 2)]")
    return board_of_edges((_edge(number, edge) for number, edge in enumerate(graph, 1)), names)


def board_of_edges(edges: Iterable[Edge], vertices: Iterable[str] = ()) -> Board:
    """Each edge is given once, or else every edge is given once each way."""
    places = {name: place for place, name in enumerate(dict.fromkeys(vertices))}
    around: dict[int, dict[int, bool]] = {}  # True if the edge was given that way round
    given = distinct = jumps = 0
    turned = None
    for where, first, second in edges:
        if first == second:
            raise InputError(f"{where}: {quoted(first)} is joined to itself; a loop is no edge")
        a, b = (places.setdefault(name, len(places)) for name in (first, second))
        of_a, of_b = around.setdefault(a, {}), around.setdefault(b, {})
        if b not in of_a:
            distinct, jumps = distinct + 1, jumps + 2 * (len(of_a) + len(of_b))
        elif of_a[b]:
            raise _repeated(where, first, second)
        else:
            turned = turned or _repeated(where, first, second)
        of_a[b], of_b[a], given = True, of_b.get(a, False), given + 1
        if len(places) > MAX_CUSTOM_HOLES:
            raise InputError(f"a graph may have at most {MAX_CUSTOM_HOLES:,} vertices")
        if jumps > MAX_GRAPH_JUMPS:
            raise InputError(f"a graph may have at most {MAX_GRAPH_JUMPS:,} jumps")
    if turned and given != 2 * distinct:
        raise turned
    if not places:
        raise InputError("the graph has no vertices")
    triples = ((a, over, c) for over, ends in around.items() for a, c in permutations(ends, 2))
    return board_of(list(places), triples)


def _edge(number: int, edge: object) -> Edge:
    ends = list(edge) if isinstance(edge, Iterable) else []
    if len(ends) == 3 and isinstance(ends[2], Mapping):  # as `edges(data=True)` gives them
        del ends[2]
    if len(ends) != 2:
        raise InputError(f"edge {number}: {quoted(edge)} is not two vertices")
    return f"edge {number}", str(ends[0]), str(ends[1])


def _repeated(where: str, first: str, second: str) -> InputError:
    return InputError(f"{where}: the edge from {quoted(first)} to {quoted(second)} is given twice")
