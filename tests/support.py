"""Seeded random puzzles, and the way to other people's data."""

import sys
from pathlib import Path

import pytest

from pegwise.core.board import Board
from pegwise.core.goals import FewestPegs, Finish, OnePeg, Reach
from pegwise.core.named import named_board
from pegwise.core.puzzle import Puzzle
from pegwise.core.symmetry import board_symmetries

import reference

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared" / "data"
GRIDS = ["square", "diagonal", "triangular"]

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared/data is absent")
needs_posix = pytest.mark.skipif(
    sys.platform == "win32", reason="it needs POSIX signals or a shell"
)


def long(*values):
    """A case that only `make test-long` runs."""
    return pytest.param(*values, marks=pytest.mark.long)


def few_or_many(few, many):
    """The `rounds` of a seeded test: a few in the quick suite, and many in the long one."""
    return pytest.mark.parametrize("rounds", [few, long(many)])


def random_board(rng, grid, holes):
    """A blob grown from one hole, with the odd gap and spur."""
    cells = [(0, 0)]
    while len(cells) < holes:
        (x, y), (dx, dy) = rng.choice(cells), rng.choice(reference.DIRECTIONS[grid])
        sign = rng.choice([1, -1])
        if (cell := (x + sign * dx, y + sign * dy)) not in cells:
            cells.append(cell)
    left, top = min(x for x, _ in cells), min(y for _, y in cells)
    return Board([(x - left, y - top) for x, y in cells], grid)


def random_start(rng, board):
    return frozenset(rng.sample(board.holes, rng.randint(len(board) // 2, len(board) - 1)))


def random_play(rng, board, pegs, jumps):
    """The position after up to `jumps` random legal jumps."""
    for _ in range(jumps):
        if options := reference.successors(board, pegs):
            pegs = rng.choice(options)[1]
    return pegs


def played_puzzle(rng, board):
    """A puzzle that is solvable because its goal was read off a random game."""
    start = random_start(rng, board)
    end = random_play(rng, board, start, rng.randint(1, len(board)))
    goals = [Finish(end), Reach(rng.choice(sorted(end - start or end)))]
    return Puzzle(board, start, OnePeg() if len(end) == 1 else rng.choice(goals))


def random_puzzle(rng, board):
    """A puzzle with any kind of goal, which may well be impossible."""
    start = random_start(rng, board)
    finish = Finish(rng.sample(board.holes, rng.randint(1, 3)))
    target = Reach(rng.choice(sorted(set(board.holes) - start)))
    return Puzzle(board, start, rng.choice([finish, target, OnePeg(), FewestPegs()]))


def symmetric_puzzle(rng, grid):
    """A small puzzle whose start and goal share some of the board's symmetries."""
    names = ["triangle:4", "triangle:5"] if grid == "triangular" else ["rect:3x4", "diamond:3"]
    board = Board(named_board(rng.choice(names)).cells, grid)
    turns = board_symmetries(board)
    turns = rng.choice([turns, [turns[0], rng.choice(turns)]])

    def orbits(count):
        return {
            board.holes[turn[h]] for h in rng.sample(range(len(board)), count) for turn in turns
        }

    goal = rng.choice([Finish(orbits(1)), OnePeg(), Reach(rng.choice(board.holes)), FewestPegs()])
    return Puzzle(board, set(board.holes) - orbits(rng.randint(1, 2)), goal)


def published_answers():
    """The competitions' files, each with whether it is solvable and its fewest moves, if known."""
    lines = (SHARED / "ipc/answers.tsv").read_text().splitlines()[1:]
    rows = [line.split("\t") for line in lines]
    return [(SHARED / "ipc" / name, yes == "yes", int(moves or 0)) for name, yes, moves in rows]
