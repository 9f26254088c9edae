"""The levels of the quadratic test that come after the forced jumps: `joint` and `windows`."""

import copy
import random
from collections import Counter
from functools import cache

import pytest

from pegwise import Budget, Finish, Puzzle, load, prove, solve, verify
from pegwise.algebra.program import whole_solution
from pegwise.checker import equations
from pegwise.checker.certificates import Rejected, check_certificate
from pegwise.core.budget import Clock
from pegwise.proofs.quadratic import _joint_claims, quadratic_proof

import reference
from support import GRIDS, random_board, random_play, random_start

SIX = load("wiegleb", vacate="i5", finish="i5")
STUBBORN = load(
    "english", pegs="a4 a5 b3 b4 b5 c4 c6 c7 d1 d4 d6 d7 e1 e3 e6 e7 g3 g4", finish="b3"
)


@cache
def certificate(level):
    return prove(STUBBORN, level).proof.to_json()


def test_the_difficult_six_reduces_as_in_the_paper():
    assert equations.reduced(SIX) == load("wiegleb", vacate="e5 f5 h5", finish="e5 f5 h5")


@pytest.mark.long
def test_windows_refute_the_difficult_six():
    assert verify(prove(SIX, "windows"))


@pytest.mark.long
def test_solve_refutes_the_difficult_six_with_a_certificate():
    assert solve(SIX).proof.certificate["level"] == "windows"


@pytest.mark.long
def test_the_difficult_six_passes_the_papers_test_with_every_unknown_whole():
    clock = Clock(Budget(None))
    puzzle = equations.reduced(SIX)
    claims = _joint_claims(puzzle, clock)["claims"]
    system = equations.quadratic_system(puzzle, "joint", claims)
    values = whole_solution(system, clock, "")
    assert system.rows_hold(values)
    assert min(values) >= 0


def test_the_joint_landscape_refutes_what_the_plain_one_does_not():
    assert quadratic_proof(STUBBORN, Clock(), "corrections", "none") is None
    assert certificate("joint")["claims"]


@pytest.mark.parametrize("grid", GRIDS)
def test_reducing_keeps_the_verdict(grid):
    rng, shortened = random.Random(grid), 0
    for _ in range(80):
        board = random_board(rng, grid, rng.randint(4, 10))
        start = random_start(rng, board)
        end = random_play(rng, board, rng.choice([start, random_start(rng, board)]), 4)
        puzzle = Puzzle(board, start, Finish(end))
        smaller = equations.reduced(puzzle)
        assert reference.solvable(smaller) == reference.solvable(puzzle)
        shortened += smaller != puzzle
    assert shortened > 10


@pytest.mark.parametrize("grid", GRIDS)
def test_a_real_game_satisfies_the_window_system(grid):
    rng = random.Random(grid)
    for _ in range(20):
        board = random_board(rng, grid, 16)
        windows = [rng.sample(board.holes, 5) for _ in range(3)]
        pegs = start = frozenset(rng.sample(board.holes, 13))
        counts = Counter()
        while (options := reference.successors(board, pegs)) and rng.random() < 0.9:
            (a, b, c), after = rng.choice(options)
            seen = [sum((h in pegs) << k for k, h in enumerate(window)) for window in windows]
            counts.update(
                [f"{a}-{c}", f"over:{b}", *(f"{a}-{c}@{k}:{s}" for k, s in enumerate(seen))]
            )
            pegs = after
        system = equations.window_system(Puzzle(board, start, Finish(pegs)), windows, Clock())
        assert system.rows_hold([counts[name] for name in system.names])


@pytest.mark.parametrize(
    ("level", "forged", "reason"),
    [
        ("windows", {"windows": "d4"}, "lists of holes"),
        ("windows", {"windows": [["d4", "d4"]]}, "different holes"),
        ("windows", {"windows": [["a1", ["d4"]]]}, "different holes"),
        ("windows", {"windows": [list(STUBBORN.board.holes)]}, "too large"),
        ("windows", {"windows": [[]] * 99}, "too many"),
        ("windows", {"windows": []}, "no contradiction"),
        ("joint", {"claims": {}}, "no contradiction"),
        ("joint", {"claims": {"height:a1": 3}}, "not about this puzzle"),
        ("joint", {"claim_trees": {}}, "missing"),
        ("joint", {"claim_trees": None}, "has no proof"),
    ],
)
def test_forgeries_are_named(level, forged, reason):
    with pytest.raises(Rejected, match=reason):
        check_certificate(STUBBORN, certificate(level) | forged, Clock())


def test_a_claim_cannot_be_raised():
    proof = copy.deepcopy(certificate("joint"))
    proof["claims"][min(proof["claims"], key=proof["claims"].get)] += 5
    with pytest.raises(Rejected, match="no contradiction"):
        check_certificate(STUBBORN, proof, Clock())
