"""Fool's solitaire."""

import random
from itertools import combinations

import pytest

from pegwise import Budget, MostPegs, Puzzle, count, load, prove, solve, verify_moves
from pegwise.core.budget import Clock
from pegwise.core.moves import count_jumps
from pegwise.engine.search import most_pegs
from pegwise.engine.search.dead_ends import dead_ends
from pegwise.engine.search.kernel import Kernel

import graph_families
import reference
import support

# Jefferson, Miguel, Miguel and Tarim, "Modelling and Solving English Peg Solitaire".
ENGLISH = {"c1": 9, "d1": 6, "c2": 13, "d2": 10, "c3": 13, "d3": 9, "d4": 6}


@pytest.mark.parametrize(("vacate", "jumps"), ENGLISH.items())
def test_the_english_problems(vacate, jumps, cli):
    run = cli(f"solve english --vacate {vacate} --most-pegs --json")
    assert (run.code, run.json["optimal"]) == (0, True)
    assert run.json["puzzle"]["goal"] == {"most_pegs": True}
    puzzle = load("english", vacate=vacate)
    left = reference.final_position(puzzle, run.json["moves"])
    assert (len(left), reference.successors(puzzle.board, left)) == (32 - jumps, [])


def test_every_dead_end_is_listed_once():
    rng = random.Random(0)
    boards = [support.random_board(rng, grid, 10) for grid in support.GRIDS]
    for board in [*boards, *graph_families.boards_with_shared_ends(rng, 4)]:
        for pegs in range(1, len(board) + 1):
            stuck = [
                sum(1 << board.index(hole) for hole in holes)
                for holes in combinations(board.holes, pegs)
                if not reference.successors(board, frozenset(holes))
            ]
            assert sorted(filter(None, dead_ends(board, pegs))) == sorted(stuck)


@pytest.mark.parametrize("many", [1, pytest.param(30, marks=pytest.mark.long)])
@pytest.mark.parametrize("grid", support.GRIDS)
def test_the_two_proofs_agree_on_middling_boards(grid, many, monkeypatch):
    rng = random.Random(grid)
    for _ in range(many):
        board = support.random_board(rng, grid, rng.randint(18, 24))
        puzzle = Puzzle(board, rng.sample(board.holes, len(board) - 2), MostPegs())
        if not reference.successors(board, puzzle.start):
            continue
        kernel = Kernel(puzzle, Clock())
        proofs = most_pegs._by_layers(kernel), most_pegs._by_dead_ends(puzzle, kernel)
        games = [next(step.moves for step in proof if step.moves) for proof in proofs]
        assert {*map(count_jumps, games)} == {count_jumps(solve(puzzle).moves)}
        solutions = count(puzzle, "solutions").total
        with monkeypatch.context() as patch:
            patch.setattr(most_pegs, "_WORK_OF_A_STEP", 10**9)  # so the layers are done first
            assert count(puzzle, "solutions").total == solutions


def test_a_limit_gives_the_best_game_so_far():
    result = solve(load("square:15", most_pegs=True), budget=Budget(0.3))
    assert (result.status, result.optimal, result.limit) == ("solved", False, "time")
    assert "More pegs may be possible" in result.reason


def test_a_game_that_can_go_on_is_no_solution():
    puzzle = load("english", most_pegs=True)
    assert "the game is not over" in verify_moves(puzzle, "d2-d4").reason
    assert prove(puzzle).reason.endswith("it has a solution.")


def test_a_hint_says_when_too_few_pegs_are_left(cli):
    run = cli("hint english --most-pegs --moves", "d2-d4 b3-d3")
    assert run.code == 1
    assert "More pegs could be left from the start" in run.out
    assert "It was lost by jump 2, b3-d3" in run.out


def test_what_show_prints_is_read_back(cli):
    shown = cli("show triangle:5 --most-pegs").out
    for text in (shown, "o o . o\nGoal: Most pegs"):
        assert cli("show - --json", stdin=text.encode()).json["puzzle"]["goal"] == {
            "most_pegs": True
        }
