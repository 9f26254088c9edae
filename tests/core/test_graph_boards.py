"""Tori, boxes and graphs of a middling size, and those with very many symmetries."""

import random
from itertools import permutations, product

import pytest

import pegwise as pw
from pegwise import Board, Catalog, Puzzle

import reference
from graph_families import complete, cycle, hypercube, petersen, random_graph, star
from support import random_play

MIDDLING = {
    "torus:4x6": lambda: pw.named_board("torus:4x6"),
    "torus:3x7": lambda: pw.named_board("torus:3x7"),
    "box:4x4x4": lambda: pw.named_board("box:4x4x4"),
    "hypercube": lambda: Board.from_graph(hypercube(5)),
    "sparse": lambda: Board.from_graph(random_graph(random.Random(0), 40, 25)),
    "dense": lambda: Board.from_graph(random_graph(random.Random(0), 22, 150)),
}


@pytest.mark.parametrize("name", ["torus:4x3", "torus:5x2", "torus:1x1", "box:3x2x4", "box:1x1x5"])
def test_the_jumps_are_the_straight_rows_of_three(name):
    sizes = [int(size) for size in name.partition(":")[2].split("x")]
    places = [place[::-1] for place in product(*map(range, sizes[::-1]))]

    def moved(place, axis, steps):
        at = (place[axis] + steps) % sizes[axis] if "torus" in name else place[axis] + steps
        return (*place[:axis], at, *place[axis + 1 :])

    rows = (
        tuple(moved(place, axis, way * step) for step in range(3))
        for place, axis, way in product(places, range(len(sizes)), (1, -1))
    )
    wanted = {row for row in rows if len(set(row)) == 3 and row[2] in places}
    assert {tuple(places[h] for h in jump) for jump in pw.named_board(name).jumps} == wanted


def test_the_classic_puzzles_and_the_limit():
    for name, empty in [("torus:4x4", "b2"), ("torus:5x6", "c3"), ("box:4x4x4", "b1_1")]:
        puzzle = pw.load(name)
        assert set(puzzle.board.holes) - puzzle.start == {empty}
        assert len(reference.final_position(puzzle, pw.solve(puzzle).moves)) == 1
    with pytest.raises(pw.InputError, match="the limit is 40,000 holes"):
        pw.load("box:35x35x35")
    with pytest.raises(pw.InputError, match="write box:WxHxD"):
        pw.load("box:3x3")


@pytest.mark.parametrize("name", MIDDLING)
def test_a_few_pegs_on_a_middling_board_agree_with_the_oracle(name):
    rng, board = random.Random(name), MIDDLING[name]()
    start = {rng.choice(board.holes)}
    while len(start) < (4 if name == "dense" else 5):  # in a heap, so that they can be played
        start |= {rng.choice([b for a, b, _ in reference.triples(board) if a in sorted(start)])}
    end = random_play(rng, board, frozenset(start), 3)
    for goal in (pw.Finish(end), pw.Finish([rng.choice(board.holes)]))[: 1 + (name != "dense")]:
        puzzle = Puzzle(board, start, goal)
        result = pw.solve(puzzle, shortest=True)
        assert pw.count(puzzle, "solutions").total == (
            ways := reference.ways_to_win(puzzle).get(puzzle.start, 0)
        )
        assert result.status == ("solved" if ways else "impossible")
        assert not ways or len(result.moves) == reference.fewest_moves(puzzle)
        assert pw.verify(result, independent=True)


@pytest.mark.parametrize("edges", [complete(6), star(6), cycle(6), [*star(5), (1, 2)]], ids=len)
def test_catalogs_and_counts_are_up_to_every_symmetry(edges):
    board = Board.from_graph(edges)
    holes, joined = range(len(board)), set(map(frozenset, edges))
    turns = [t for t in permutations(holes) if all({t[a], t[b]} in joined for a, b in edges)]
    pairs = {min((t[v], t[f]) for t in turns) for v, f in product(holes, holes)}
    found = pw.catalog(board)
    assert {(int(p.vacate), int(p.finish)) for p in found.problems} == pairs
    for problem in found.problems:
        assert (problem.result.status == "solved") == reference.solvable(problem.result.puzzle)
    assert pw.verify(found).unchecked == ()
    assert pw.verify(Catalog(board, found.problems[1:])).unchecked == ("problems",)
    puzzle, kept = Puzzle(board, set(holes) - {1}), [turn for turn in turns if turn[1] == 1]
    orbits = {
        min(tuple(sorted(turn[int(hole)] for hole in pegs)) for turn in kept)
        for layer in reference.layers(board, puzzle.start)
        for pegs in layer
    }
    assert pw.count(puzzle, up_to_symmetry=True).total == len(orbits)


@pytest.mark.parametrize(
    ("board", "problems"),
    [
        (lambda: Board.from_graph(petersen()), 3),
        (lambda: Board.from_graph(hypercube(4)), 5),
        (lambda: Board.from_graph(star(40)), 5),
        (lambda: pw.named_board("torus:5x5"), 6),
    ],
)
def test_a_large_group_leaves_a_small_catalog(board, problems):
    found = pw.catalog(board())
    assert len(found.problems) == problems
    assert pw.verify(found).unchecked == ()
