"""The permutations of the holes that leave a board, or a whole puzzle, as it is.

On a grid they are its turns and reflections; with no layout, the automorphisms of the jumps.
"""

from __future__ import annotations

from collections.abc import Sequence, Set
from functools import cache
from itertools import product

from pegwise.core.board import Board
from pegwise.core.distance import is_graph, neighbours
from pegwise.core.layout import STEPS, Grid
from pegwise.core.puzzle import Puzzle

Permutation = tuple[int, ...]
"""For each hole's index, the index of its image."""
Pair = tuple[int, int]

MAX_SYMMETRIES = 120
"""A search tries each on every position. A board with more is given a subgroup."""

_MOST_REFUSED = 8  # generators that make too many; a star has one for each leaf


def board_symmetries(board: Board) -> list[Permutation]:
    """The board's symmetries, the identity first."""
    return _symmetries(board, [])[0]


def puzzle_symmetries(puzzle: Puzzle) -> list[Permutation]:
    """The board's symmetries that keep both the start and the goal, the identity first."""
    return _symmetries(puzzle.board, _kept(puzzle))[0]


def symmetry_generators(board: Board) -> list[Permutation]:
    """Some of the board's symmetries, whose products are all of them, however many they are."""
    return board_symmetries(board) if board.layout else _generators(board, [])


def pair_leaders(holes: int, generators: Sequence[Sequence[int]]) -> dict[Pair, Pair]:
    """For each ordered pair of holes, the least of its images."""
    leaders: dict[Pair, Pair] = {}
    for leader in product(range(holes), range(holes)):
        orbit = [] if leader in leaders else [leader]
        leaders.setdefault(leader, leader)
        for a, b in orbit:
            for image in {(turn[a], turn[b]) for turn in generators}.difference(leaders):
                leaders[image] = leader
                orbit.append(image)
    return leaders


def has_too_many_symmetries(puzzle: Puzzle) -> bool:
    return not _symmetries(puzzle.board, _kept(puzzle))[1]


def _kept(puzzle: Puzzle) -> list[frozenset[int]]:
    return [puzzle.board.indices(holes) for holes in (puzzle.start, puzzle.goal.needs)]


def _symmetries(board: Board, kept: Sequence[Set[int]]) -> tuple[list[Permutation], bool]:
    """And whether they are all that keep each of the sets."""
    if not (layout := board.layout):
        return _automorphisms(board, kept)
    left, top = min(layout.cells)[0], layout.cells[0][1]
    found = {tuple(range(len(board))): None}
    for a, b, c, d in _point_group(layout.grid):
        turned = [(a * x + b * y, c * x + d * y) for x, y in layout.cells]
        dx, dy = left - min(turned)[0], top - min(y for _, y in turned)
        turn = tuple([layout.at.get((x + dx, y + dy), -1) for x, y in turned])
        if -1 not in turn and all(turn[hole] in holes for holes in kept for hole in holes):
            found[turn] = None
    return list(found), True


def _automorphisms(board: Board, kept: Sequence[Set[int]]) -> tuple[list[Permutation], bool]:
    group, refused = [tuple(range(len(board)))], 0
    generators: list[Permutation] = []
    for turn in _generators(board, kept):
        if larger := _generated([*generators, turn]):
            group = larger
            generators.append(turn)
        elif (refused := refused + 1) == _MOST_REFUSED:
            break
    return group, not refused


def _generators(board: Board, kept: Sequence[Set[int]]) -> list[Permutation]:
    """By BLISS. If the jumps are all the paths of two edges in a graph, that graph will do.

    Otherwise there is a node for each hole and each jump: from -> jump -> to, and over <-> jump.
    """
    import igraph

    count, adjacent = len(board), neighbours(board)
    colours = [1 + sum((h in holes) << k for k, holes in enumerate(kept)) for h in range(count)]
    if is_graph(board):
        edges = [(a, b) for a, around in enumerate(adjacent) for b in around if a < b]
        graph = igraph.Graph(count, edges)
    else:
        edges = [
            edge
            for node, (source, over, target) in enumerate(board.jumps, count)
            for edge in ((source, node), (over, node), (node, over), (node, target))
        ]
        graph = igraph.Graph(count + len(board.jumps), edges, directed=True)
        colours += [0] * len(board.jumps)
    return [tuple(images[:count]) for images in graph.automorphism_group(color=colours)]


def _generated(generators: list[Permutation]) -> list[Permutation]:
    """Nothing, if they make too many."""
    group = [tuple(range(len(generators[0])))]
    seen = set(group)
    for known in group:
        for generator in generators:
            if (turn := tuple([generator[image] for image in known])) not in seen:
                seen.add(turn)
                group.append(turn)
        if len(group) > MAX_SYMMETRIES:
            return []
    return group


@cache
def _point_group(grid: Grid) -> list[tuple[int, ...]]:
    """The 2 x 2 matrices that permute the grid's directions: 8 of them, or 12 for triangles."""
    steps = set(STEPS[grid])
    return [
        (a, b, c, d)
        for a, b, c, d in product((1, 0, -1), repeat=4)
        if abs(a * d - b * c) == 1
        and all((a * x + b * y, c * x + d * y) in steps for x, y in steps)
    ]
