"""New puzzles, solvable by construction, with a measured difficulty.

A puzzle is grown backward from its last peg, one jump at a time, so the same jumps solve it.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import islice
from typing import Any, get_args

from pegwise.core.board import Board, Jump
from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.distance import neighbours
from pegwise.core.errors import InputError, quoted
from pegwise.core.given import as_board
from pegwise.core.goals import Finish
from pegwise.core.holes import from_origin
from pegwise.core.layout import STEPS, Grid, grid_named, length
from pegwise.core.moves import Move, moves_of
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Pictured, Record
from pegwise.engine.search.kernel import Finding
from pegwise.solving.certify import solved
from pegwise.topics.play.rating import CHANCES, Difficulty, Rating, measure

MAX_GENERATED_HOLES = 256
RANDOM_HOLES = 30

# On the English board, random play won the median of 9 such puzzles once in 175, 1,000, 4,800 and
# 5,400 games. So most easy ones must give up pegs, and an expert one takes several tries.
_PEGS: dict[Difficulty, int] = {"easy": 8, "medium": 12, "hard": 15, "expert": 18}
_TRIES, _TRIES_A_PEG = 400, 15  # on a small board, ever fewer pegs will do


class Generated(Record, Pictured):
    """A puzzle that `moves` solve. The same `seed` and options give it again."""

    puzzle: Puzzle
    moves: tuple[Move, ...]
    seed: int
    rating: Rating

    def to_json(self) -> dict[str, Any]:
        """What `pegwise generate --json` prints."""
        rating = self.rating
        return {
            "format": FORMAT,
            "status": "solved",
            "puzzle": self.puzzle.to_json(),
            "moves": [str(move) for move in self.moves],
            "seed": self.seed,
            "difficulty": rating.difficulty,
            "chance": rating.chance,
            "exact": rating.exact,
            "solutions": rating.solutions,
        }


def generate(
    board: Board | str | None = None,
    *,
    seed: int | None = None,
    difficulty: Difficulty | None = None,
    pegs: int | None = None,
    holes: int | None = None,
    grid: Grid | None = None,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Generated:
    """A new puzzle that ends with one peg on a given hole, with a solution and its `Rating`.

    It has the `difficulty`, the number of `pegs`, or both; with neither it is medium. With no
    `board` it makes one, of `holes` holes on `grid`. With no `seed` it draws one. Raises
    `InputError` for a size out of range or options that clash, and `LimitReached` if no such
    puzzle turns up within `budget`.

    >>> made = generate(seed=1, difficulty="easy")
    >>> made.rating.difficulty, made == generate(seed=1, difficulty="easy")
    ('easy', True)
    """
    board = None if board is None else as_board(board)
    if difficulty not in (None, *get_args(Difficulty)):
        raise InputError(f"the difficulty {quoted(difficulty)} is not {', '.join(CHANCES)}")
    if board is not None and (holes is not None or grid is not None):
        raise InputError("the number of holes and the grid are for a random board")
    size = len(board) if board is not None else RANDOM_HOLES if holes is None else holes
    if not 3 <= size <= MAX_GENERATED_HOLES:
        raise InputError(f"puzzles are made on 3 to {MAX_GENERATED_HOLES} holes, not {size:,}")
    if pegs is not None and not 2 <= pegs < size:
        raise InputError(f"on {size} holes a puzzle has from 2 to {size - 1} pegs, not {pegs:,}")
    seed = random.SystemRandom().randrange(10**6) if seed is None else seed
    wanted = difficulty or (None if pegs else "medium")
    rng, clock = random.Random(f"puzzle {seed}"), Clock(budget, progress)
    most = pegs or _PEGS[wanted or "medium"]
    for tried in range(_TRIES):
        clock.check()
        ground = board or _random_board(rng, size, grid_named(grid or "square"))
        grown = list(islice(_growing(rng, ground), most - 1))
        least = pegs or max(most - 2 - tried // _TRIES_A_PEG, 2)
        # The chance tends to fall as pegs are added, so a puzzle that is too hard gives some up.
        for puzzle, moves in reversed(grown[least - 2 :]):
            rating = measure(puzzle, clock)
            if wanted in (None, rating.difficulty):
                moves = solved(puzzle, Finding(moves, True, 0)).moves
                return Generated(puzzle, moves, seed, rating)
            if wanted and rating.chance > CHANCES[wanted]:
                break
    kind = f"{wanted} puzzle" if wanted else "puzzle"
    many = f" of {pegs} pegs" if pegs else ""
    raise LimitReached("size", f"no {kind}{many} turned up on this board in {_TRIES} tries")


def _growing(rng: random.Random, board: Board) -> Iterator[tuple[Puzzle, tuple[Move, ...]]]:
    """Puzzles of 2 pegs, 3 pegs and so on, each with a solution, until no jump can be undone."""
    holes, adjacent = board.holes, neighbours(board)
    last = rng.randrange(len(board))
    pegs, played = {last}, list[Jump]()
    while options := [j for j in board.jumps if j[2] in pegs and pegs.isdisjoint(j[:2])]:
        # Pegs that keep together have more jumps to go wrong with, and fill a board further.
        company = [sum(h in pegs for hole in j[:2] for h in adjacent[hole]) for j in options]
        (jump,) = rng.choices(options, [2**count for count in company])
        pegs ^= set(jump)
        played.insert(0, jump)
        puzzle = Puzzle(board, [holes[h] for h in pegs], Finish([holes[last]]))
        yield puzzle, moves_of(board, played)


def _random_board(rng: random.Random, holes: int, grid: Grid) -> Board:
    """A rounded blob. It is its own mirror image, but for one hole at most."""
    cells, steps = {(0, 0)}, STEPS["square" if grid == "diagonal" else grid]
    while len(cells) < holes:
        edge = sorted({(x + dx, y + dy) for x, y in cells for dx, dy in steps} - cells)
        company = [sum((x + dx, y + dy) in cells for dx, dy in steps) for x, y in edge]
        nearness = [
            3**count / (1 + length(grid, cell, (0, 0))) ** 2
            for count, cell in zip(company, edge, strict=True)
        ]
        ((x, y),) = rng.choices(edge, nearness)
        pair = {(x, y), (y * (grid == "triangular") - x, y)}
        cells |= pair if len(cells | pair) <= holes else {(x, y)}
    return Board(from_origin(dict.fromkeys(cells)), grid)
