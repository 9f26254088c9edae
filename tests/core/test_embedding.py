"""Where the holes of a board are drawn."""

import json
import math
import random
import subprocess
import sys
from itertools import combinations

import pytest

from pegwise import Board, InputError, load, named_board, parse_puzzle
from pegwise.core import embedding
from pegwise.core.embedding import links, points

from graph_families import complete, cycle, hypercube, path, petersen, random_graph, random_tree

GRAPHS = {
    "one hole": Board.from_graph([], "a"),
    "no edges": Board.from_graph([], "abc"),
    "path": Board.from_graph(path(30)),
    "cycle": Board.from_graph(cycle(9)),
    "tree": Board.from_graph(random_tree(random.Random(1), 20)),
    "Petersen": Board.from_graph(petersen()),
    "cube": Board.from_graph(hypercube(3)),
    "complete": Board.from_graph(complete(22)),
    "pieces": Board.from_graph([*cycle(5), (7, 8), (8, 9)], [6]),
    "crowded": Board.from_graph(random_graph(random.Random(2), 70, 200)),
}


def crossings(board):
    at = points(board)

    def side(a, b, c):
        (x, y), (x2, y2), (x3, y3) = at[a], at[b], at[c]
        return (x2 - x) * (y3 - y) - (y2 - y) * (x3 - x)

    return sum(
        side(a, b, c) * side(a, b, d) < -1e-6 and side(c, d, a) * side(c, d, b) < -1e-6
        for (a, b), (c, d) in combinations(links(board), 2)
    )


@pytest.mark.parametrize("name", [*GRAPHS, "english", "triangle:4", "torus:5x4", "box:2x3x7"])
def test_the_nearest_holes_are_one_apart(name):
    board = GRAPHS.get(name) or named_board(name)
    found = points(board)
    assert len(found) == len(board)
    assert min(x for x, _ in found) == min(y for _, y in found) == 0
    assert min((math.dist(*pair) for pair in combinations(found, 2)), default=1) == pytest.approx(1)
    embedding._embedding.cache_clear()
    assert points(board) == found


def test_links_are_the_edges_and_cross_little():
    assert links(named_board("english")) == []
    assert set(links(GRAPHS["Petersen"])) == {tuple(sorted(edge)) for edge in petersen()}
    names = ["path", "cycle", "tree", "cube", "Petersen"]
    assert [crossings(GRAPHS[name]) for name in names] == [0, 0, 0, 0, 5]


def test_a_torus_and_a_box_keep_their_arrangement_through_json():
    torus, box = (
        parse_puzzle(json.dumps(load(name).to_json())).board for name in ("torus:4x3", "box:3x1x3")
    )
    assert points(torus) == [(x, y) for y in range(3) for x in range(4)]
    assert len(links(torus)) == 17
    assert points(box) == [(x, 0) for x in (0, 1, 2, 4, 5, 6, 8, 9, 10)]


def test_too_large_to_draw():
    with pytest.raises(InputError, match="at most 500 holes"):
        points(Board.from_graph(path(501)))
    assert len(points(named_board("torus:33x33"))) == 33 * 33


def test_only_a_graph_loads_igraph():
    code = (
        "import sys, pegwise; from pegwise.core.embedding import points\n"
        "for name in ('english', 'torus:4x4'): points(pegwise.named_board(name))\n"
        "sys.exit('igraph' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
