"""The widening beam, for puzzles that must end in a given position or with one peg.

Each side keeps the last layer that it holds in full. A round first pushes these toward each other
as far as its width allows, then sends a beam from each across the gap. When the gap closes, the
search has been exhaustive. In a long search, exhaustion.py takes that work over where it can.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import cycle

from pegwise import _native
from pegwise.core.budget import Clock
from pegwise.core.goals import Finish
from pegwise.core.moves import Move, meets_goal, rejoined
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import Finding, Kernel, widths
from pegwise.engine.search.scores import STYLES
from pegwise.engine.search.space import BACKWARD, FORWARD, SearchSpace

# A full layer is kept for good, and its successors cost one step where a beam costs a whole game.
_FULL_LAYER_WIDTHS = 8
# About as much search as loading HiGHS and asking it for pagoda functions costs.
_LEARN_AFTER_POSITIONS = 1_000_000
_LARGE_WIDTH = 50_000  # a second's search; few puzzles that have a solution get this far
# Positions for exhaustion, for each that the beams meet. It is all that can settle such a puzzle.
_EXHAUSTION_SHARE = 12


def beam_rounds(puzzle: Puzzle, clock: Clock, kernel: Kernel | None = None) -> Iterator[Finding]:
    """Given the `kernel` of a search with the same symmetries, it shares that one's memory."""
    space = SearchSpace(puzzle, clock, kernel)
    kernel = space.kernel
    if space.length <= 0:
        yield kernel.finding(() if meets_goal(puzzle, ()) else None, settled=True)
        return
    full = [space.first_layer(side) for side in (FORWARD, BACKWARD)]
    gap, learned, exhaustion = space.length, False, None
    for style, width in zip(cycle(STYLES), widths()):
        kernel.poll.stage = f"searching, {width:,} positions wide"
        scores = space.scores(style)
        while gap > 1 and all(full) and not (exhaustion and exhaustion.running):
            side = FORWARD if len(full[FORWARD]) <= len(full[BACKWARD]) else BACKWARD
            most = _FULL_LAYER_WIDTHS * width
            layer = full[side].advance(space.pagodas[side], scores[side], most)
            if not layer.complete:
                break
            full[side], gap = layer, gap - 1
        if gap == 1 or not all(full):
            yield kernel.finding(_meet(space, FORWARD, *full) if all(full) else None, settled=True)
            return
        for side in (FORWARD, BACKWARD):
            layer = full[side]
            for _ in range(gap - 1):
                if not (layer := layer.advance(space.pagodas[side], scores[side], width)):
                    break
            if layer and (moves := _meet(space, side, layer, full[1 - side])):
                yield kernel.finding(moves, settled=True)
                return
        if width >= _LARGE_WIDTH and not exhaustion:
            from pegwise.engine.search.exhaustion import Exhaustion

            exhaustion = Exhaustion(space)
        if exhaustion and exhaustion.advance(_EXHAUSTION_SHARE * 2 * gap * width):
            middle = exhaustion.middle
            yield kernel.finding(_through(puzzle, middle, clock) if middle else None, settled=True)
            return
        yield kernel.finding(settled=False)
        if not learned and kernel.control.positions > _LEARN_AFTER_POSITIONS:
            space.learn(clock)
            learned = True


def _meet(
    space: SearchSpace, side: int, layer: _native.Layer, other: _native.Layer
) -> tuple[Move, ...] | None:
    games = layer.meet(space.pagodas[side], other)
    if games is None:
        return None
    return space.kernel.moves(space.join(games[side], games[1 - side]))


def _through(puzzle: Puzzle, middle: Sequence[int], clock: Clock) -> tuple[Move, ...]:
    """A solution that passes through a position. Each half is far easier than the whole."""
    board = puzzle.board
    pegs = [board.holes[hole] for hole in middle]
    moves: list[Move] = []
    for half in (Puzzle(board, puzzle.start, Finish(pegs)), Puzzle(board, pegs, puzzle.goal)):
        *_, last = beam_rounds(half, clock)
        if last.moves is None:
            raise AssertionError("no game passes through the position where the two sides met")
        moves += last.moves
    return rejoined(moves)
