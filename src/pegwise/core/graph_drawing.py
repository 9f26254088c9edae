"""A readable drawing of a graph. Points are complex numbers.

No one method suits every graph, so each piece is drawn in several ways, and the clearest is kept:
the one with few crossings, no vertex on a line, and little empty space.
"""

from __future__ import annotations

import cmath
import math
import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, count, product
from typing import Any

import igraph

Edge = tuple[int, int]
Drawing = list[complex]

_ROW = 12  # vertices of a path before it turns back, so that it fits a page
# Judging a drawing takes time with the square of its edges, and these keep it to a moment.
_MOST_JUDGED_EDGES, _MOST_RINGED_VERTICES = 200, 32
_SPRING_STARTS, _RING_TRIES = 4, 6
_CLEARANCE = 0.45  # between a vertex and another's line: about the radius of a drawn hole
# Set by eye, in crossings: the cost of a vertex on a line, and of a unit of width or mean length.
_ON_A_LINE, _EXTENT, _LENGTH = 12, 1.0, 1.0


def draw_graph(vertices: int, edges: Sequence[Edge]) -> Drawing:
    """The nearest two vertices are 1 apart. The same graph always gets the same drawing."""
    graph = igraph.Graph(vertices, edges)
    pieces = sorted(graph.connected_components(), key=len, reverse=True)
    drawings = [_piece(graph.induced_subgraph(piece)) for piece in pieces]
    found = [0j] * vertices
    for piece, drawing in zip(pieces, _shelved(drawings), strict=True):
        for vertex, at in zip(piece, drawing, strict=True):
            found[vertex] = at
    return found


def _piece(graph: Any) -> Drawing:
    edges = graph.get_edgelist()
    if graph.maxdegree() <= 2:
        order = graph.dfs(min(range(graph.vcount()), key=graph.degree))[0]
        return _row(order) if graph.is_tree() else _scaled(_on_rings([order], [0]))
    if len(edges) > _MOST_JUDGED_EDGES:
        dense = 4 * len(edges) > graph.vcount() ** 2  # springs would only make a heap of it
        return _scaled(_on_rings([range(graph.vcount())], [0])) if dense else _springs(graph, 0)
    return min(_candidates(graph), key=lambda drawing: round(_cost(drawing, edges), 6))


def _candidates(graph: Any) -> Iterator[Drawing]:
    vertices = graph.vcount()
    if graph.is_tree():
        centre = min(range(vertices), key=graph.eccentricity().__getitem__)
        tree = graph.layout_reingold_tilford(mode="all", root=[centre])
        yield _scaled([complex(x, 1.5 * y) for x, y in tree])
    if vertices <= _MOST_RINGED_VERTICES:
        yield from _symmetric(graph)
        yield _scaled(_on_rings([graph.dfs(0)[0]], [0]))
    for start in range(_SPRING_STARTS):
        yield _springs(graph, start)


def _row(order: Sequence[int]) -> Drawing:
    length = max(_ROW, math.isqrt(3 * len(order)))
    found = [0j] * len(order)
    for place, vertex in enumerate(order):
        down, across = divmod(place, length)
        found[vertex] = complex(length - 1 - across if down % 2 else across, 1.5 * down)
    return found


def _on_rings(rings: Sequence[Sequence[int]], turns: Sequence[int], hub: bool = False) -> Drawing:
    """From the outside in, each turned by so many half steps. A hub is left at the centre."""
    found = [0j] * (sum(map(len, rings)) + hub)
    for depth, (ring, turn) in enumerate(zip(rings, turns, strict=True)):
        for place, vertex in enumerate(ring):
            angle = math.tau * (place + turn / 2) / len(ring)
            found[vertex] = -1j * cmath.rect(len(rings) - depth, angle)
    return found


def _symmetric(graph: Any) -> Iterator[Drawing]:
    """Drawings that a rotation keeps, as Petersen's graph is a pentagram in a pentagon."""
    edges = graph.get_edgelist()

    def length(drawing: Drawing) -> float:
        return round(sum(abs(drawing[a] - drawing[b]) for a, b in edges), 6)

    for rings in _rotations(graph):
        hub, turns = sum(map(len, rings)) < graph.vcount(), [0] * len(rings)
        for depth in [*range(1, len(rings))] * 2:
            options = ([*turns[:depth], t, *turns[depth + 1 :]] for t in range(2 * len(rings[0])))
            turns = min(options, key=lambda each: length(_on_rings(rings, each, hub)))
        yield _scaled(_on_rings(rings, turns, hub))


def _rotations(graph: Any) -> list[list[list[int]]]:
    """The cycles of some automorphisms that have them of one length, and fix one vertex at most."""
    generators, draw = graph.automorphism_group(), random.Random(0)
    turn = list(range(graph.vcount()))
    found: dict[object, list[list[int]]] = {}
    for _ in range(300 if generators else 0):
        turn = [*map(draw.choice(generators).__getitem__, turn)]
        rings = [ring for ring in _cycles(turn) if len(ring) > 1]
        sizes = set(map(len, rings))
        if len(sizes) == 1 and min(sizes) > 2 and len(turn) - sum(map(len, rings)) <= 1:
            # Those that close up into polygons go outside.
            reach = [graph.distances(ring[0], ring[1])[0][0] for ring in rings]
            ranked = sorted(zip(reach, rings, strict=True))
            found.setdefault((len(rings), sum(reach), min(reach)), [ring for _, ring in ranked])
    return [found[key] for key in sorted(found)[:_RING_TRIES]]  # type: ignore[type-var]


def _cycles(turn: Sequence[int]) -> Iterator[list[int]]:
    left = dict.fromkeys(range(len(turn)))
    while left:
        ring = [next(iter(left))]
        while turn[ring[-1]] != ring[0]:
            ring.append(turn[ring[-1]])
        left = {vertex: None for vertex in left if vertex not in ring}
        yield ring


def _springs(graph: Any, start: int) -> Drawing:
    """Kamada and Kawai's method. Its first start is classical scaling, and the others random."""
    draw = random.Random(start)
    spots = graph.layout_mds() if not start else [(0, 0)] * graph.vcount()
    noise = 0.1 if not start else math.sqrt(graph.vcount())
    seed = [[x + noise * draw.random(), y + noise * draw.random()] for x, y in spots]
    found = [complex(x, y) for x, y in graph.layout_kamada_kawai(seed=seed)]
    spans = [found[a] - found[b] for a, b in graph.get_edgelist()]
    usual = sorted(map(abs, spans))[len(spans) // 2]
    # If the edges mostly meet at right angles, this sets them along the page.
    tilt = cmath.rect(1, -cmath.phase(sum(span**4 for span in spans)) / 4)
    found = [at * tilt / usual for at in found]
    if (size := _size(found)).imag > size.real:
        found = [1j * at for at in found]
    stretch = 1 / min(max(_nearest(found), 0.4), 1)
    return _scaled(_parted([at * stretch for at in found]))


def _parted(drawing: Drawing) -> Drawing:
    """A vertex that is nearer than 1 to an earlier one moves to the nearest free spot."""
    taken: dict[tuple[int, int], list[complex]] = {}

    def is_free(at: complex) -> bool:
        x, y = math.floor(at.real), math.floor(at.imag)
        cells = product((x - 1, x, x + 1), (y - 1, y, y + 1))
        return all(abs(at - other) > 0.999 for cell in cells for other in taken.get(cell, ()))

    found = []
    for wanted in drawing:
        # A sunflower's spiral covers the plane evenly, from its centre out.
        spiral = (wanted + cmath.rect(0.3 * math.sqrt(step), 2.39996 * step) for step in count())
        found.append(at := next(filter(is_free, spiral)))
        taken.setdefault((math.floor(at.real), math.floor(at.imag)), []).append(at)
    return found


def _cost(drawing: Drawing, edges: Sequence[Edge]) -> float:
    lines = [(drawing[a], drawing[b]) for a, b in edges]
    crossings = sum(_cross(*first, *second) for first, second in combinations(lines, 2))
    hidden = sum(
        max(1 - _distance(at, a, b) / _CLEARANCE, 0)
        for a, b in lines
        for at in drawing
        if at not in (a, b)
    )
    size, mean = _size(drawing), sum(abs(a - b) for a, b in lines) / len(lines)
    return crossings + _ON_A_LINE * hidden + _EXTENT * max(size.real, size.imag) + _LENGTH * mean


def _cross(a: complex, b: complex, c: complex, d: complex) -> bool:
    def parts(start: complex, end: complex, one: complex, other: complex) -> bool:
        way = (end - start).conjugate()
        return ((one - start) * way).imag * ((other - start) * way).imag < -1e-9

    return parts(a, b, c, d) and parts(c, d, a, b)


def _distance(at: complex, a: complex, b: complex) -> float:
    """From a point to the line between two others."""
    return abs(at - a - (b - a) * min(max(((at - a) / (b - a)).real, 0), 1))


def _nearest(drawing: Drawing) -> float:
    return min(abs(a - b) for a, b in combinations(drawing, 2))


def _scaled(drawing: Drawing) -> Drawing:
    nearest = _nearest(drawing)
    return [at / nearest for at in drawing]


def _corner(drawing: Iterable[complex]) -> complex:
    xs, ys = zip(*((at.real, at.imag) for at in drawing), strict=True)
    return complex(min(xs), min(ys))


def _size(drawing: Drawing) -> complex:
    return -_corner(-at for at in drawing) - _corner(drawing)


def _shelved(drawings: list[Drawing]) -> Iterator[Drawing]:
    """Side by side, in rows. If all are lone vertices, those are what lies 1 apart."""
    sizes = list(map(_size, drawings))
    gap = 1.5 if any(sizes) else 1.0
    area = sum((size.real + gap) * (size.imag + gap) for size in sizes)
    width, x, y, bottom = max(math.sqrt(2 * area), _ROW), 0.0, 0.0, 0.0
    for drawing, size in zip(drawings, sizes, strict=True):
        if x and x + size.real > width:
            x, y = 0, bottom + gap
        shift = complex(x, y) - _corner(drawing)
        yield [at + shift for at in drawing]
        x, bottom = x + size.real + gap, max(bottom, y + size.imag)
