import math
import random
from collections import Counter

import pytest

from pegwise import Board, Budget, Finish, LimitReached, OnePeg, Oracle, Puzzle, count, load
from pegwise.core.symmetry import puzzle_symmetries
from pegwise.engine.counting import layers

import reference
from middling import MIDDLING
from support import (
    GRIDS,
    few_or_many,
    long,
    played_puzzle,
    random_board,
    random_puzzle,
    symmetric_puzzle,
)


def renamings(puzzle):
    holes = puzzle.board.holes
    return [
        dict(zip(holes, (holes[i] for i in turn), strict=True))
        for turn in puzzle_symmetries(puzzle)
    ]


def levels(positions, turns):
    orbits = {
        frozenset(frozenset(turn[p] for p in pegs) for turn in turns): len(pegs)
        for pegs in positions
    }
    return tuple(n for _, n in sorted(Counter(orbits.values()).items(), reverse=True))


def assert_positions(puzzle):
    aimless = Puzzle(puzzle.board, puzzle.start)
    reachable = set().union(*reference.layers(puzzle.board, puzzle.start))
    ways = reference.ways_to_win(puzzle)
    for what, positions, turns in [
        ("reachable", reachable, renamings(aimless)),
        ("winning", ways, renamings(puzzle)),
    ]:
        assert count(puzzle, what).by_jumps == levels(positions, turns[:1])
        assert count(puzzle, what, up_to_symmetry=True).by_jumps == levels(positions, turns)
    assert count(puzzle, "solutions").total == ways.get(puzzle.start, 0)
    return reachable, ways


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
def test_layers_and_the_oracle_agree_with_brute_force(grid):
    rng = random.Random(grid)
    for _ in range(15):
        board = random_board(rng, grid, rng.randint(3, 12))
        for puzzle in (
            random_puzzle(rng, board),
            played_puzzle(rng, board),
            symmetric_puzzle(rng, grid),
        ):
            reachable, ways = assert_positions(puzzle)
            oracle = Oracle(puzzle)
            for pegs in rng.sample(sorted(reachable, key=sorted), min(len(reachable), 20)):
                assert oracle.ways(pegs) == ways.get(pegs, 0)
                if pegs in ways and not reference.winner(puzzle)(pegs):
                    options = reference.successors(puzzle.board, pegs)
                    expected = {
                        f"{a}-{c}": ways[after] for (a, _, c), after in options if after in ways
                    }
                    assert {str(m): n for m, n in oracle.winning_jumps(pegs).items()} == expected


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
@few_or_many(4, 12)
def test_bitmaps_agree_with_brute_force(grid, monkeypatch, rounds):
    monkeypatch.setattr(layers.Games, "are_few", lambda _: False)
    rng, used = random.Random(grid), 0
    for _ in range(rounds):
        board = random_board(rng, grid, rng.randint(22, 27))
        start = frozenset(rng.sample(board.holes, 9))
        end = rng.choice(sorted(reference.layers(board, start)[-1], key=sorted))
        puzzle = Puzzle(board, start, rng.choice([Finish(end), OnePeg()]))
        used += layers.Games(puzzle, layers.Clock()).bitmaps > 0
        assert_positions(puzzle)
    assert used > rounds // 2


@pytest.mark.parametrize(
    "puzzle",
    [
        long(load("rect:4x6", vacate="b2", finish="b2")),
        load("rect:4x5", vacate="b2"),
        load("triangle:6", vacate="a1", finish="a1"),
        load("hexagon:3", vacate="a1"),
        long(load("square:5", vacate="c2")),
        load("rect:3x7", grid="diagonal"),
        *MIDDLING.values(),
    ],
)
@pytest.mark.usefixtures("each_simd")
def test_bitmaps_agree_with_layers_on_full_boards(puzzle, monkeypatch):
    def counts(few):
        monkeypatch.setattr(layers.Games, "are_few", lambda _: few)
        whats = ("reachable", "winning", "solutions")
        return [count(puzzle, what, up_to_symmetry=up) for what in whats for up in (False, True)]

    assert counts(few=True) == counts(few=False)


def test_the_middling_puzzles_have_every_kind_of_tile():
    kinds = {}
    for name, puzzle in MIDDLING.items():
        tiles = layers.Games(puzzle, layers.Clock()).space.tiles
        weights = [[tiles.weights[hole] for hole in jump] for jump in puzzle.board.jumps]
        least = min((a + b - c for a, b, c in weights if a or b or c), default=1)
        kinds[name] = len(tiles.symmetries), "loses" if least > 0 else "gains" if least else "keeps"
    assert kinds == {
        "square": (8, "loses"),
        "diagonal": (8, "keeps"),
        "triangle": (6, "keeps"),
        "hexagon": (12, "keeps"),
        "torus": (8, "gains"),
        "ring": (2, "gains"),
        "graph": (8, "loses"),
        "wheel": (1, "gains"),
    }


@pytest.mark.parametrize(
    "puzzle",
    [
        load("line:7", vacate="d1", fewest_pegs=True),
        load("rect:5x3", pegs="a2 b2 d2 e2 c1 c3", reach="c2"),
        load("rect:5x3", pegs="a2 b2 d2", finish="any"),
        load("rect:3x4", vacate="b1", fewest_pegs=True),
        load("triangle:4", vacate="a2", finish="b2"),
        load("line:4", vacate="c1", finish="b1"),
        load("line:3", vacate="b1 c1", finish="b1 c1"),
    ],
)
def test_games_and_solutions_up_to_symmetry(puzzle):
    def stuck(pegs):
        return not reference.successors(puzzle.board, pegs)

    for what, over, turns in [
        ("games", stuck, renamings(Puzzle(puzzle.board, puzzle.start))),
        ("solutions", reference.winner(puzzle), renamings(puzzle)),
    ]:
        games = reference.games(puzzle, over)
        orbits = {min(tuple(t[h] for jump in game for h in jump) for t in turns) for game in games}
        assert count(puzzle, what).total == len(games)
        assert count(puzzle, what, up_to_symmetry=True).total == len(orbits)


def test_counts_go_far_past_64_bits():
    """Rows that cannot interfere: their jumps interleave in a multinomial number of ways."""
    rows, pairs = 6, 7
    board = Board([(x, 2 * y) for y in range(rows) for x in range(2 * pairs + 1)])
    start = [hole for hole, (x, _) in zip(board.holes, board.cells, strict=True) if x == 0 or x % 2]
    ends = [hole for hole, (x, _) in zip(board.holes, board.cells, strict=True) if x == 2 * pairs]
    puzzle = Puzzle(board, start, Finish(ends))
    expected = math.factorial(rows * pairs) // math.factorial(pairs) ** rows
    assert expected > 1 << 90
    assert count(puzzle, "solutions").total == Oracle(puzzle).ways(start) == expected


@pytest.mark.parametrize(
    ("what", "symmetry", "total", "first"),
    [
        ("reachable", False, 187_636_299, (1, 4, 12, 60, 296, 1338, 5648, 21842)),  # OEIS A335656
        ("reachable", True, 23_475_688, (1, 1, 2, 8, 39, 171, 719, 2757)),  # A112737
        ("winning", False, 13_428_122, (1, 4, 12)),
        ("winning", True, 1_679_072, (1, 1, 2, 8, 38, 164, 635, 2089)),  # A112738
    ],
)
@pytest.mark.usefixtures("each_simd")
def test_english_positions(what, symmetry, total, first):
    counted = count(load("english"), what, up_to_symmetry=symmetry)
    assert (counted.total, counted.by_jumps[: len(first)]) == (total, first)


def test_english_solutions():
    english = load("english")
    assert count(english, "solutions").total == 40_861_647_040_079_968


@pytest.mark.long
def test_english_solutions_by_the_oracle():
    english = load("english")
    assert Oracle(english).ways(english.start) == 40_861_647_040_079_968


@pytest.mark.long
def test_english_games():
    assert count(load("english"), "games").total == 577_116_156_815_309_849_672


@pytest.mark.parametrize(
    "puzzle", [load("rect:4x6", vacate="b2", finish="b5"), long(load("english", finish="d1"))]
)
def test_one_bitmap_is_enough_where_two_do_not_fit(puzzle, monkeypatch):
    monkeypatch.setattr(layers.Games, "are_few", lambda _: False)
    roomy = count(puzzle, "winning")
    monkeypatch.setattr(layers.ClassIndex, "bitmaps_that_fit", lambda _: 1)
    assert count(puzzle, "winning") == roomy


@pytest.mark.long
def test_french_positions():
    assert count(load("french")).total == 2_993_979_754
    assert count(load("french"), up_to_symmetry=True).total == 374_349_517


def test_a_count_that_cannot_fit_is_refused_early():
    met = []
    with pytest.raises(LimitReached, match="will not fit"):
        count(load("wiegleb"), budget=Budget(None, 4 << 30), progress=met.append)
    assert met[-1].positions < 1_000_000


def test_the_forecast_does_not_overshoot():
    sizes = count(load("english"), up_to_symmetry=True).by_jumps
    for known in range(11, 17):
        peak = max(layers.forecast(sizes[:known], 31), default=sizes[known])
        assert max(sizes) / 4 < peak <= max(sizes)
