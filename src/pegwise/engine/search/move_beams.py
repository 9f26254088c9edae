"""Beams that look for a game of few moves.

Where the game's end is known, the beams learn their own score as they go: see
native/search/training.hpp.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from itertools import count

from pegwise import _native
from pegwise.core.distance import distances, within_steps
from pegwise.core.layout import length
from pegwise.engine.search.kernel import Kernel, widths
from pegwise.engine.search.move_searches import MoveSearches
from pegwise.engine.search.scores import approach_score, clearing_score
from pegwise.engine.search.space import BACKWARD, FORWARD, SearchSpace

Round = list[_native.MoveSearch]
"""Beams that have been played to their end."""

_MOVE = 128  # the cost of a move, on the scale of `scores.EDGE`
_MOVE_TO_REACH = 20_000  # on the scale of `approach_score`
# By turns, the cost of a move foreseen. The dearer clears corners early, which suits cramped
# boards; the other looks harder for long sweeps.
_FORESEEN = (160, 96)
_MOST_TRIED = 500  # moves from one position: a sweep can be played in very many orders

# Tuned together, for the fewest moves in a few seconds on square and triangular grids.
_TUPLE_HOLES = 10
_FIRST_WIDTH, _WIDENING = 50, 1.05
_FIRST_RATE = 0.2
_NOISE = _MARGIN = _MOVE // 2
# A score soon settles on one plan of play, so learning starts afresh, and goes a little further.
_FIRST_LAST_WIDTH, _FURTHER = 400, 1.25


def move_beam_rounds(searches: MoveSearches, most_moves: Callable[[], int]) -> Iterator[Round]:
    """Ever wider, without end. `most_moves` says what a game must not exceed to be of use."""
    if searches.space:
        for attempt in count():
            yield from _learning_beams(searches, searches.space, attempt)
    for round_no, width in enumerate(widths()):
        yield [fixed_beam(searches, most_moves(), width, round_no)]


def fixed_beam(
    searches: MoveSearches, most_moves: int, width: int, round_no: int
) -> _native.MoveSearch:
    """Forward only, as it must be when the last position is open."""
    plans = [searches.plan(side, _MOST_TRIED) for side in (FORWARD, BACKWARD)]
    plan, kernel = plans[FORWARD], searches.kernel
    plan.width, plan.bound_cost = width, _FORESEEN[round_no % len(_FORESEEN)]
    if searches.steps:
        plan.score = approach_score(kernel, searches.steps, round_no)
        plan.move_cost = _MOVE_TO_REACH
    else:
        plan.score, plan.move_cost = clearing_score(kernel, [], (0, 0)), _MOVE
    search = searches.search(plans, most_moves)
    while not search.done:
        search.expand(FORWARD)
    return search


def _learning_beams(searches: MoveSearches, space: SearchSpace, attempt: int) -> Iterator[Round]:
    """No bound cuts these beams short, since they learn most from the ends of their games."""
    kernel, draw = searches.kernel, random.Random(attempt)
    tuples = _tuples(kernel, draw, in_line=attempt % 2 == 1)
    scores = space.scores((0, _MOVE // 2))
    estimates = [_native.Estimate(kernel.control, kernel.rules, tuples) for _ in scores]
    for round_no in count():
        growth = _WIDENING**round_no
        if _FIRST_WIDTH * growth > _FIRST_LAST_WIDTH * _FURTHER**attempt:
            return
        beams, lessons = [], []
        # Backward from a nearly empty board there are many more moves to try.
        for side, width in ((FORWARD, _FIRST_WIDTH), (BACKWARD, _FIRST_WIDTH // 2)):
            plans = [searches.plan(each, _MOST_TRIED, bound=False) for each in (FORWARD, BACKWARD)]
            plan = plans[side]
            plan.score, plan.estimate = scores[side], estimates[side]
            plan.width, plan.seed = int(width * growth), draw.getrandbits(64)
            plan.move_cost, plan.noise, plan.margin = _MOVE, _NOISE, _MARGIN
            beams.append(searches.search(plans, space.length))
            lessons.append((int(width * growth**0.5), _FIRST_RATE / growth**0.5))
        _native.play_and_learn(kernel.control, beams, lessons)
        yield beams


def _tuples(kernel: Kernel, draw: random.Random, in_line: bool) -> list[tuple[int, list[int]]]:
    """For each hole, a table and the nearest holes; or the nearest that share a jump with it.

    . . o . .      . . o . .
    . o o o .      . . o . .
    . o X o .      o o X o o      A hole's images under the symmetries share its table.
    . o o o .      . . o . .
    . . . . .      . . o . .
    """
    board, layout = kernel.board, kernel.board.layout
    partners = [{hole} for hole in range(len(board))]
    for jump in board.jumps:
        for hole in jump:
            partners[hole].update(jump)
    found: dict[int, tuple[int, list[int]]] = {}
    tables = count()
    for hole in kernel.poll.clock.checking(range(len(board))):
        if hole in found:
            continue
        near = sorted(partners[hole] if in_line else within_steps(board, {hole}, 2))
        if layout:
            far = [length(layout.grid, layout.cells[hole], layout.cells[other]) for other in near]
        else:
            far = list(map(distances(board, [hole]).__getitem__, near))
        ranked = sorted(
            (round(steps, 6), draw.random(), other) for steps, other in zip(far, near, strict=True)
        )
        table, holes = next(tables), [other for *_, other in ranked[:_TUPLE_HOLES]]
        for turn in kernel.symmetries:
            found.setdefault(turn[hole], (table, [turn[other] for other in holes]))
    return list(found.values())
