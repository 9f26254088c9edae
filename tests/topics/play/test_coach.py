import random

import pytest

from pegwise import (
    Budget,
    Coach,
    FewestPegs,
    Move,
    Puzzle,
    Result,
    legal_jumps,
    load,
    replay,
    verify,
)

import reference
from support import GRIDS, played_puzzle, random_board, random_puzzle, random_start


def random_game(rng, puzzle):
    """The jumps of a game that is played until it is won or stuck, and the positions on the way."""
    jumps, positions = [], [puzzle.start]
    while options := reference.successors(puzzle.board, positions[-1]):
        if puzzle.goal != FewestPegs() and puzzle.goal.met_by(positions[-1]):
            break
        jump, pegs = rng.choice(options)
        jumps.append(Move(jump[0], jump[2]))
        positions.append(pegs)
    return jumps, positions


def check(coach, jumps, winnable):
    for made, truth in enumerate(winnable):
        advice = coach.advise(jumps[:made])
        assert advice.winnable is truth
        assert verify(advice.result)
        if truth and advice.hint:
            assert coach.advise([*jumps[:made], advice.hint]).winnable
    review, won = coach.review(jumps), sum(winnable)
    assert review.won_after == (won - 1 if won else None)
    assert review.lost_after == (None if all(winnable) else won)


@pytest.mark.parametrize("grid", GRIDS)
def test_advice_agrees_with_the_oracle(grid):
    rng, prepared = random.Random(grid), 0
    for _ in range(12):
        puzzle = played_puzzle(rng, random_board(rng, grid, 15 if grid == "diagonal" else 19))
        jumps, positions = random_game(rng, puzzle)
        truth = [reference.solvable(Puzzle(puzzle.board, p, puzzle.goal)) for p in positions]
        check(Coach(puzzle), jumps, truth)
        coach = Coach(puzzle)
        prepared += coach.prepare()
        check(coach, jumps, truth)
    assert prepared


def test_to_win_with_fewest_pegs_is_to_match_the_start():
    rng = random.Random(2)
    for _ in range(15):
        board = random_board(rng, "square", 14)
        puzzle = Puzzle(board, random_start(rng, board), FewestPegs())
        jumps, positions = random_game(rng, puzzle)
        least = [reference.fewest_pegs(Puzzle(board, pegs, FewestPegs())) for pegs in positions]
        check(Coach(puzzle), jumps, [left == least[0] for left in least])


def test_hints_win_the_english_game():
    coach, jumps = Coach(load("english")), []
    assert coach.prepare()
    while hint := coach.advise(jumps).hint:
        jumps.append(hint)
    assert replay(coach.puzzle, jumps) == {"d4"}


def test_what_is_not_known_is_not_a_mistake():
    coach, budget = Coach(load("diamond", vacate="d2", finish="f8")), Budget(0.05)
    assert not coach.prepare()
    assert coach.advise(budget=budget).winnable is None
    assert set(coach.judge(budget=budget).values()) == {None}
    assert coach.review([], budget=budget).to_json() == {
        "format": 1, "won_after": None, "lost_after": None, "better": None,
    }  # fmt: skip


def test_a_game_that_is_not_proved_best_makes_no_jump_a_winner(monkeypatch):
    def cut_short(puzzle, clock, **_):
        first = next(legal_jumps(puzzle.board, puzzle.start), None)
        return Result(puzzle, "solved", (first,) if first else (), limit="memory")

    monkeypatch.setattr("pegwise.topics.play.coach.decide", cut_short)
    coach = Coach(load("line:6", pegs="b1 c1 d1 f1", fewest_pegs=True))
    assert list(coach.judge().values()) == [None, None]


@pytest.mark.parametrize("grid", GRIDS)
def test_a_hint_judges_every_jump_as_the_oracle_does(grid):
    rng = random.Random(f"hint {grid}")
    for _ in range(25):
        board = random_board(rng, grid, rng.randint(8, 13))
        puzzle = rng.choice([played_puzzle, random_puzzle])(rng, board)
        found = Coach(puzzle).hint()
        fewest = reference.fewest_pegs(puzzle)

        def wins(pegs, puzzle=puzzle, fewest=fewest):
            position = Puzzle(puzzle.board, pegs, puzzle.goal)
            if puzzle.goal == FewestPegs():
                return reference.fewest_pegs(position) == fewest
            return reference.solvable(position)

        options = reference.successors(board, puzzle.start)
        assert found.jumps == {Move(a, c): wins(pegs) for (a, _, c), pegs in options}
        assert (found.winnable, found.fewest_pegs) == (wins(puzzle.start), fewest)
        assert found.hint is None or found.jumps[found.hint]
        coach, last = Coach(puzzle), dict(list(found.jumps.items())[-1:])
        for _ in ("by search", "prepared"):
            assert (coach.judge(), coach.judge([], last)) == (found.jumps, last)
            coach.prepare()


def test_the_hint_command(cli):
    run = cli("hint english --json --moves", "d2-d4 d5-d3 b4-d4")
    assert (run.code, run.json["winnable"], run.json["fewest_pegs"]) == (0, True, 1)
    assert (run.json["jumps"]["d3-d5"], run.json["jumps"][run.json["hint"]]) == (False, True)
    run = cli("hint english --moves", "d2-d4 d5-d3 b4-d4 d3-d5")
    assert run.code == 1
    assert "It was lost by jump 4, d3-d5" in run.out
    assert "ends with 2 pegs" in run.out
    assert "You have won" in cli("hint line:3 --vacate 3 --moves 1-3").out
    run = cli("hint diamond --vacate e1 --finish b6 --time-limit 0.2 --json")
    assert (run.code, run.json["winnable"], run.json["limit"]) == (3, None, "time")
    assert set(run.json["jumps"].values()) == {None}
