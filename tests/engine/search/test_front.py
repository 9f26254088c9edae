import random

import pytest

from pegwise import (
    Board,
    FewestPegs,
    Finish,
    OnePeg,
    Puzzle,
    load,
    picture,
    solve,
    verify,
)
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.classes import finishes_in_class
from pegwise.engine.search import front
from pegwise.engine.search.front import first_front, front_rounds
from pegwise.solving.strategies import search

import reference
from large_puzzles import full_board, ragged_start
from support import GRIDS, few_or_many, long, played_puzzle, random_board, random_start


def block(width, height, left=0):
    return [(left + x, y) for x in range(width) for y in range(height)]


def full(cells, vacancies, goal, grid="square"):
    board = Board(cells, grid)
    return Puzzle(board, set(board.holes) - set(vacancies.split()), goal)


def assert_cleared(puzzle):
    """By the front alone, and replayed by the naive rules."""
    rounds = (finding.moves for finding in front_rounds(puzzle, Clock()))
    moves = first_front(puzzle, Clock()) or next(filter(None, rounds))
    assert reference.wins(puzzle.goal, reference.final_position(puzzle, moves))


@pytest.mark.parametrize("seed", [*range(9, 19), *map(long, [*range(9), *range(19, 24)])])
def test_full_boards_of_every_shape_and_grid_are_cleared(seed):
    """Any eight seeds in a row give each shape, and all 24 give each shape on each grid."""
    assert_cleared(full_board(seed, 300, 900))


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(1, 3)
def test_ragged_starts_are_cleared(grid, rounds):
    for seed in range(rounds):
        assert_cleared(ragged_start(seed, 20, grid))


@pytest.mark.parametrize("grid", GRIDS)
def test_scattered_vacancies_and_a_finish_of_several_pegs(grid):
    rng, board = random.Random(grid), Board(block(20, 20), grid)
    start = {hole for hole in board.holes if rng.random() > 0.2}
    while not finishes_in_class(board, start ^ (pair := set(rng.sample(board.holes, 2)))):
        pass
    finish = pair ^ {rng.choice(finishes_in_class(board, start ^ pair))}
    assert_cleared(Puzzle(board, start, Finish(finish)))


@pytest.mark.parametrize("grid", GRIDS)
def test_on_small_boards_it_claims_nothing_that_the_oracle_denies(grid):
    rng, won = random.Random(grid), 0
    for _ in range(40):
        board = random_board(rng, grid, rng.randint(4, 13))
        puzzle = played_puzzle(rng, board)
        if puzzle.goal.pegs_left and (moves := first_front(puzzle, Clock())):
            assert reference.wins(puzzle.goal, reference.final_position(puzzle, moves))
            won += 1
        puzzle = Puzzle(board, random_start(rng, board), FewestPegs())
        for finding in front_rounds(puzzle, Clock()):
            left = len(reference.final_position(puzzle, finding.moves))
            assert not finding.settled or left == reference.fewest_pegs(puzzle)
    assert won > 5


def test_solve_chooses_it_past_the_size_of_a_search():
    result = solve(load("rect:8x5100", vacate="c3", finish="any"))
    assert len(result.puzzle.board) > 40_000
    assert result.status == "solved"


@pytest.mark.parametrize(
    ("puzzle", "left"),
    [
        (load("square:20", vacate="j10", fewest_pegs=True), 2),
        (load("square:21", vacate="b7", fewest_pegs=True), 1),
        (full(block(12, 12) + block(12, 12, 15), "c3 r5", FewestPegs()), 2),
        (full(block(12, 12) + block(2, 3, 15), "c3", FewestPegs()), 7),
    ],
)
def test_fewest_pegs_reach_their_bound_and_are_called_optimal(puzzle, left):
    result = solve(puzzle)
    assert len(reference.final_position(puzzle, result.moves)) == left
    assert result.optimal
    assert verify(result).valid


def test_a_peg_that_will_not_go_is_the_one_kept():
    board = Board([*block(15, 15), (15, 7), (16, 7), (17, 7), (18, 7)], "diagonal")
    assert_cleared(Puzzle(board, set(board.holes) - {"c3"}, OnePeg()))


def spurs(goal):
    """A peg may end at the far end of a long spur, but none can come back from there."""
    ends = [(18 + k, y) for k in range(12) for y in (5, 12)]
    return full(block(18, 18) + ends, "c3", goal, "diagonal")


def test_past_the_size_of_a_search_a_failure_is_unknown_and_names_its_place(monkeypatch):
    monkeypatch.setattr(front, "MAX_SEARCH_HOLES", 100)
    with pytest.raises(LimitReached, match=r"failed at [a-z]+(6|13), and a full search") as raised:
        list(search(spurs(Finish("e5")), Clock()))
    assert raised.value.limit == "size"


def test_a_failure_still_gives_the_fewest_pegs_reached(monkeypatch):
    monkeypatch.setattr(front, "MAX_SEARCH_HOLES", 100)
    result = solve(puzzle := spurs(FewestPegs()))
    assert (result.status, result.optimal, result.limit) == ("solved", False, "size")
    assert len(reference.final_position(puzzle, result.moves)) <= 24


def test_a_later_strategy_does_not_lose_the_longest_game():
    findings = search(spurs(FewestPegs()), Clock())
    jumps = [sum(len(move.jumps) for move in next(findings).moves) for _ in range(5)]
    assert jumps == sorted(jumps)


def test_it_reports_progress_and_stops_when_told():
    def stop(progress):
        raise KeyError(progress.stage)

    with pytest.raises(KeyError, match="clearing the board"):
        solve(load("square:60", vacate="c3"), progress=stop)


def test_a_board_with_gaps_too_wide_for_its_table_goes_to_the_search():
    puzzle = full([*block(9, 9), (4_000_000, 4_000_000)], "c3", OnePeg())
    puzzle = Puzzle(puzzle.board, puzzle.start - {puzzle.board.holes[-1]})
    assert first_front(puzzle, Clock()) is None
    assert solve(puzzle).status == "solved"


def test_the_picture_of_a_very_long_game_shows_its_order():
    svg = picture(solve(load("square:48", vacate="c3"))).svg()
    assert "the later its peg goes" in svg
    assert len(svg) < 200_000
