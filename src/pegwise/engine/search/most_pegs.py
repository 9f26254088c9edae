"""Fool's solitaire: the shortest game to a position with no jump, which leaves the most pegs.

Beams of the positions with the fewest jumps bring the best game down. Two proofs share the work of
ruling out shorter ones. Full layers suit a start with few pegs. From a crowded one it is far
quicker to list the few dead ends with more pegs, and to search for each from both sides.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice

from pegwise.core.budget import Clock, LimitReached
from pegwise.core.classes import class_of, hole_classes
from pegwise.core.goals import Finish
from pegwise.core.moves import Move, count_jumps, meets_goal
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.engine.search.beam import beam_rounds
from pegwise.engine.search.dead_ends import dead_ends
from pegwise.engine.search.kernel import MAX_WIDTH, Finding, Kernel, Position, widths

# Work is counted in positions, not in seconds, so that every run gives the same game.
_PROOF_SHARE = 100  # for each proof, times a beam's width: a few times what the beam costs
_WORK_OF_A_STEP, _WORK_OF_A_SEARCH = 20, 10_000  # in Python: 3 microseconds, and 1.5 ms
_STEPS_A_TURN = 1000
_QUICK_ROUNDS = 5  # each dead end gets so many, before any gets more
_MOST_LISTED_HOLES = 256  # a round figure; on no larger board would the list be of use
_MOST_END_HOLES = 5_000_000  # positions times holes, since Python holds them


class _Step(Record):
    """A proof's `work`. No dead end is within `ruled_out` jumps, and `moves` make one more."""

    work: int
    ruled_out: int
    moves: tuple[Move, ...] | None = None


def most_pegs_rounds(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    kernel = Kernel(puzzle, clock)
    if meets_goal(puzzle, ()):
        yield kernel.finding((), settled=True)
        return
    best: tuple[Move, ...] | None = None
    ruled_out, jumps = 0, len(puzzle.start)
    credits = {_by_dead_ends(puzzle, kernel): 0} if _is_crowded(kernel) else {}
    credits[_by_layers(kernel)] = 0
    for width in widths():
        left = f"; {len(puzzle.start) - jumps:,} pegs is the best so far" * bool(best)
        kernel.poll.stage = f"searching, {width:,} positions wide{left}"
        if moves := _beam(kernel, width, jumps - 1):
            best, jumps = moves, count_jumps(moves)
            yield kernel.finding(best, settled=ruled_out + 1 >= jumps)
        for proof in list(credits):
            credits[proof] += _PROOF_SHARE * width
            while credits[proof] > 0 and ruled_out + 1 < jumps:
                kernel.poll.stage = f"ruling out a dead end after {ruled_out + 1:,} jumps{left}"
                try:
                    step = next(proof)
                except MemoryError:  # a beam may still find a better game
                    del credits[proof]
                    break
                credits[proof] -= step.work
                ruled_out = max(ruled_out, step.ruled_out)
                if step.moves:
                    best, jumps = step.moves, step.ruled_out + 1
        yield kernel.finding(best, settled=best is not None and ruled_out + 1 >= jumps)


def best_dead_ends(puzzle: Puzzle, kernel: Kernel, jumps: int | None) -> list[Position]:
    """All that a best game gets to, after its `jumps`; and perhaps others with as many pegs."""
    if jumps is None:
        rounds = most_pegs_rounds(puzzle, kernel.poll.clock)
        jumps = count_jumps(next(found for found in rounds if found.settled).moves or ())
        del rounds
    if not jumps:
        return [kernel.start]
    kernel.poll.stage = f"listing the dead ends after {jumps:,} jumps"
    most, turns = _MOST_END_HOLES // len(kernel.board), kernel.symmetries
    listing, found = _in_class(kernel, len(kernel.start) - jumps), list[Position]()
    layer = kernel.layer([kernel.start])
    for _ in range(jumps):  # by whichever way is done first
        steps = len(layer) // _WORK_OF_A_STEP + 1
        if _is_crowded(kernel):
            some = list(islice(listing, steps))
            found += filter(None, some)
            if len(some) < steps and len(found) <= most:
                return found
        layer = layer.advance_to_dead_ends(MAX_WIDTH)
    if len(ends := layer.dead_ends(most // len(turns) + 1)) > most // len(turns):
        raise LimitReached("size", "there are too many dead ends with the most pegs")
    return sorted({frozenset(turn[h] for h in pegs) for pegs in ends for turn in turns}, key=sorted)


def _beam(kernel: Kernel, width: int, most_jumps: int) -> tuple[Move, ...] | None:
    layer = kernel.layer([kernel.start])
    for _ in range(most_jumps):
        layer = layer.advance_to_dead_ends(width)
        if game := layer.game_to_dead_end():
            return kernel.moves_of(game)
    return None


def _by_layers(kernel: Kernel) -> Iterator[_Step]:
    layer = kernel.layer([kernel.start])
    for made in count():
        yield _Step(3 * len(layer), made)  # paid for beforehand, since it cannot be broken off
        layer = layer.advance_to_dead_ends(MAX_WIDTH)
        if game := layer.game_to_dead_end():
            yield _Step(0, made, kernel.moves_of(game))


def _by_dead_ends(puzzle: Puzzle, kernel: Kernel) -> Iterator[_Step]:
    board, clock = puzzle.board, kernel.poll.clock
    for made in count():
        ends, listing = [], _in_class(kernel, len(puzzle.start) - made - 1)
        while some := list(islice(listing, _STEPS_A_TURN)):
            for pegs in map(sorted, filter(None, some)):
                if pegs == min(sorted(turn[hole] for hole in pegs) for turn in kernel.symmetries):
                    ends.append(Finish([board.holes[hole] for hole in pegs]))
            yield _Step(_WORK_OF_A_STEP * len(some), made)
        for rounds in (_QUICK_ROUNDS, None):
            for end in list(ends):
                met = -_WORK_OF_A_SEARCH
                for found in islice(beam_rounds(Puzzle(board, puzzle.start, end), clock), rounds):
                    yield _Step(found.positions - met, made, found.moves)
                    met = found.positions
                    if found.settled:
                        ends.remove(end)
                        break


def _in_class(kernel: Kernel, pegs: int) -> Iterator[Position | None]:
    """The dead ends that have the start's class, with a None for each step between."""
    classes = hole_classes(kernel.board)
    wanted = class_of(classes, kernel.start)
    for found in kernel.poll.clock.checking(dead_ends(kernel.board, pegs), 256):
        holes = [hole for hole in range(len(classes)) if found >> hole & 1] if found else []
        yield frozenset(holes) if holes and class_of(classes, holes) == wanted else None


def _is_crowded(kernel: Kernel) -> bool:
    return len(kernel.board) <= min(2 * len(kernel.start), _MOST_LISTED_HOLES)
