"""Difficulty, measured as the chance that random play wins."""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import chain
from typing import Literal

from pegwise.core.budget import Budget, Clock, ProgressCallback
from pegwise.core.given import as_puzzle
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.core.wording import plural
from pegwise.engine.counting.layers import Games, number
from pegwise.engine.counting.tiles import bits, holes_in
from pegwise.engine.search.kernel import memory_limited
from pegwise.engine.search.trimming import trimmed

Difficulty = Literal["easy", "medium", "hard", "expert"]

CHANCES: dict[Difficulty, float] = {"easy": 1, "medium": 1 / 30, "hard": 1e-3, "expert": 3e-5}
"""The chance at each difficulty is at most this, and above the next one's: some 30 times less."""

_FEW_PEGS = 20  # they reach too few positions for pruning to pay
_EXACT_POSITIONS = 1000  # after any one number of jumps


class Rating(Record):
    """`chance` is that of winning if each jump is drawn evenly from the legal ones.

    It is `exact` but for rounding, or else an unbiased estimate. `solutions` is always exact.
    """

    chance: float
    exact: bool
    solutions: int

    @property
    def difficulty(self) -> Difficulty:
        """It is easy above a chance of 1 in 30, medium above 1e-3, hard above 3e-5, else expert."""
        return [name for name, most in CHANCES.items() if min(self.chance, 1) <= most][-1]


def rate(
    puzzle: Puzzle | str, *, budget: Budget | None = None, progress: ProgressCallback | None = None
) -> Rating:
    """How hard any puzzle is. Raises `LimitReached` if its winning positions do not fit.

    >>> from pegwise import load
    >>> rating = rate(load("triangle:5"))
    >>> rating.difficulty, round(1 / rating.chance), rating.solutions
    ('medium', 146, 29760)
    """
    puzzle = as_puzzle(puzzle)
    return measure(puzzle, Clock(budget, progress))


def measure(puzzle: Puzzle, clock: Clock) -> Rating:
    """Follows the chance of being at each winning position, thinning them out if they are many."""
    puzzle = trimmed(puzzle)
    with memory_limited():
        games = Games(puzzle, clock)
        layers = games.ways_to_win() if len(puzzle.start) <= _FEW_PEGS else games.winning_layers()
    if not layers:
        return Rating(0.0, True, 0)
    board, rng = puzzle.board, random.Random(0)
    jumps = [(bits(jump), bits(jump[:2])) for jump in board.jumps]
    flips = [bits(chain(*games.kernel.change(jump))) for jump in range(len(games.kernel.jumps))]
    chances, won, exact = {bits(games.start): 1.0}, 0.0, True
    for following in [*layers[1:], None]:
        clock.check()
        clock.report("measuring the difficulty")
        after: dict[int, float] = defaultdict(float)
        for position, chance in chances.items():
            pegs = holes_in(position)
            if games.target in pegs or following is None:
                won += chance
                continue
            legal = sum(position & touched == full for touched, full in jumps)
            for jump, _ in following.numbers_after(pegs):
                after[position ^ flips[jump]] += chance / legal
        exact &= len(after) <= _EXACT_POSITIONS
        chances = _thinned(rng, dict(sorted(after.items())))
    return Rating(won, exact, number(layers[0].number_at(sorted(games.start))))


def _thinned(rng: random.Random, chances: dict[int, float]) -> dict[int, float]:
    """Systematic resampling, which keeps each position's expected chance."""
    if len(chances) <= _EXACT_POSITIONS:
        return chances
    share, kept = sum(chances.values()) / _EXACT_POSITIONS, {}
    gathered = share * rng.random()
    for position, chance in chances.items():
        shares, gathered = divmod(gathered + chance, share)
        if shares:
            kept[position] = shares * share
    return kept


def rating_sentence(rating: Rating) -> str:
    games = 1 / rating.chance
    odds = f"{float(f'{games:.2g}'):,.0f}" if games >= 10 else f"{games:.2g}"
    return (
        f"{rating.difficulty.capitalize()}: random play wins about one game in {odds}. "
        f"It has {plural(rating.solutions, 'solution')}."
    )
