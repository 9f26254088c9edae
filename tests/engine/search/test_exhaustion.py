import random

import pytest

from pegwise import Board, Budget, Finish, Puzzle, load
from pegwise.core.budget import Clock
from pegwise.engine.search import beam
from pegwise.engine.search.exhaustion import Exhaustion
from pegwise.engine.search.space import SearchSpace

import reference
from support import GRIDS, few_or_many, played_puzzle, random_board, random_puzzle


def exhausted(puzzle, budget=None):
    exhaustion = Exhaustion(SearchSpace(puzzle, Clock(budget)))
    return exhaustion, exhaustion.advance(1 << 60)


def assert_agrees_with_the_oracle(puzzle):
    exhaustion, settled = exhausted(puzzle)
    assert settled
    assert (exhaustion.middle is not None) == reference.solvable(puzzle)
    if exhaustion.middle:
        middle = {puzzle.board.holes[hole] for hole in exhaustion.middle}
        assert reference.solvable(Puzzle(puzzle.board, puzzle.start, Finish(middle)))
        assert reference.solvable(Puzzle(puzzle.board, middle, puzzle.goal))
    return exhaustion


def suits(puzzle):
    if not puzzle.goal.pegs_left:
        return False
    space = SearchSpace(puzzle, Clock())
    return space.length > 0 and Exhaustion(space).running


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
def test_it_agrees_with_the_oracle(grid):
    rng, verdicts = random.Random(grid), set()
    for _ in range(20):
        board = random_board(rng, grid, rng.randint(6, 13))
        for puzzle in filter(suits, (played_puzzle(rng, board), random_puzzle(rng, board))):
            verdicts.add(assert_agrees_with_the_oracle(puzzle).middle is None)
    assert verdicts == {True, False}


@pytest.mark.parametrize("name", ["rect:3x4", "triangle:4", "rect:3x5"])  # even and odd games
def test_a_puzzle_that_is_its_own_reverse_is_searched_from_one_end(name):
    board, reversals = load(name).board, 0
    for vacate in board.holes[:3]:
        for finish in board.holes:
            if suits(puzzle := load(name, vacate=vacate, finish=finish)):
                reversals += assert_agrees_with_the_oracle(puzzle)._reversal is not None
    assert reversals


@pytest.mark.parametrize("holes", [19, 40, 64])
@few_or_many(1, 2)
def test_jumps_cross_from_bucket_to_bucket(holes, rounds):
    rng = random.Random(holes)
    cells = [(x, y) for y in range(8) for x in range(8)][:holes]
    for _ in range(rounds):
        board = Board(cells)
        start = set(rng.sample(board.holes[-28:], 11))
        end = rng.choice(sorted(map(sorted, reference.layers(board, start)[-1])))
        if suits(puzzle := Puzzle(board, start, Finish(end))):
            assert assert_agrees_with_the_oracle(puzzle).middle


def test_a_meeting_becomes_a_solution(monkeypatch):
    monkeypatch.setattr(beam, "_LARGE_WIDTH", 0)
    monkeypatch.setattr(beam, "_EXHAUSTION_SHARE", 1 << 30)
    monkeypatch.setattr(beam, "widths", lambda: (2**n for n in range(40)))
    middles, through = [], beam._through
    monkeypatch.setattr(beam, "_through", lambda *args: middles.append(args) or through(*args))
    puzzle = load("rect:4x6", vacate="b2", finish="b2")
    *_, last = beam.beam_rounds(puzzle, Clock())
    assert middles
    assert reference.final_position(puzzle, last.moves) == {"b2"}


def test_out_of_memory_it_settles_nothing():
    puzzle = load("diamond", vacate="d2", finish="f8")
    exhaustion, settled = exhausted(puzzle, Budget(memory_limit=30 << 20))
    assert not settled
    assert not exhaustion.running
