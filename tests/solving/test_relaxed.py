import random

import pytest

from pegwise import (
    Finish,
    InputError,
    Puzzle,
    Result,
    allowed_finishes,
    fractional_game,
    integer_game,
    lattice_game,
    load,
    verify,
)

import reference
from support import GRIDS, few_or_many, random_board, random_start

GAMES = (fractional_game, lattice_game, integer_game)


def assert_evidence(puzzle, game, outcome):
    if not outcome.feasible:
        assert verify(Result(puzzle, "impossible", proof=outcome.proof))
        return
    pegs = {hole: hole in puzzle.start for hole in puzzle.board.holes}
    for a, b, c in reference.triples(puzzle.board):
        uses = outcome.uses.get(f"{a}-{c}", 0)
        assert uses >= 0 or game is lattice_game
        assert uses == int(uses) or game is fractional_game
        pegs[a], pegs[b], pegs[c] = pegs[a] - uses, pegs[b] - uses, pegs[c] + uses
    assert pegs == {hole: hole in puzzle.goal.pegs for hole in pegs}


@pytest.mark.parametrize(
    ("puzzle", "feasible"),
    [
        (load("english"), [True, True, True]),
        (load("french"), [True, False, False]),
        (load("line:3", pegs="a1 b1 c1", finish="a1 c1"), [True, False, False]),
        (load("diamond", vacate="e3", finish="e4"), [False, True, False]),
        (load("english", pegs="c3 e3 c4 e4 f4 d5 e5 d6", finish="d4 c6"), [True, True, False]),
        (load("square:2", pegs="a1", finish="a1"), [True, True, True]),
    ],
)
def test_the_papers_examples(puzzle, feasible):
    for game, expected in zip(GAMES, feasible, strict=True):
        outcome = game(puzzle)
        assert outcome.feasible is expected
        assert_evidence(puzzle, game, outcome)


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(20, 60)
def test_every_relaxed_game_is_decided_with_evidence(grid, rounds):
    rng = random.Random(grid)
    for _ in range(rounds):
        board = random_board(rng, grid, rng.randint(3, 20))
        puzzle = Puzzle(board, random_start(rng, board), Finish(rng.sample(board.holes, 2)))
        outcomes = [game(puzzle) for game in GAMES]
        for game, outcome in zip(GAMES, outcomes, strict=True):
            assert_evidence(puzzle, game, outcome)
        assert outcomes[2].feasible <= (outcomes[0].feasible and outcomes[1].feasible)


def test_a_relaxed_game_needs_a_last_position():
    with pytest.raises(InputError, match="last position"):
        lattice_game(load("english", finish="any"))


def test_stronger_tests_allow_fewer_finishes():
    puzzle = load("diamond", vacate="e3")
    assert allowed_finishes(puzzle) == ("e1", "b4", "e4", "h4", "e7")
    assert allowed_finishes(puzzle, "pagoda") == ("e1", "b4", "h4", "e7")
