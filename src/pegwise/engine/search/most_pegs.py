"""Fool's solitaire: the shortest game to a position with no jump, which leaves the most pegs."""

from __future__ import annotations

from collections.abc import Iterator

from pegwise import _native
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.moves import Move
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import MAX_WIDTH, Finding, Kernel, Position, widths

# A full layer may have so many positions for each of a beam's width. The beams find the best game
# of a classic board within their first rounds, so nearly all the work goes to the proof.
_PROOF_SHARE = 200
_MOST_END_HOLES = 5_000_000  # positions times holes, since Python holds them


def most_pegs_rounds(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    """Beams of positions with few jumps bring the best game down; full layers rule out shorter."""
    kernel = Kernel(puzzle, clock)
    first = kernel.layer([kernel.start])
    full: _native.Layer | None = first
    best: tuple[Move, ...] | None = None
    ruled_out, jumps = 0, len(puzzle.start)
    if _is_dead_end(kernel):
        best, jumps = (), 0
    for width in widths():
        left = f"; {len(puzzle.start) - jumps:,} pegs is the best so far" * bool(best)
        kernel.poll.stage = f"searching, {width:,} positions wide{left}"
        layer = first
        for _ in range(jumps - 1):
            layer = layer.advance_to_dead_ends(width)
            if game := layer.game_to_dead_end():
                best, jumps = kernel.moves_of(game), len(game[1])
                break
        del layer
        yield kernel.finding(best, settled=ruled_out + 1 >= jumps)
        try:
            while full and ruled_out + 1 < jumps and len(full) <= _PROOF_SHARE * width:
                kernel.poll.stage = f"ruling out a dead end after {ruled_out + 1:,} jumps{left}"
                # Even the narrowest layer keeps a dead end, so the last need not be full.
                full = full.advance_to_dead_ends(1 if ruled_out + 2 == jumps else MAX_WIDTH)
                ruled_out += 1
                if game := full.game_to_dead_end():
                    best, jumps = kernel.moves_of(game), ruled_out
        except MemoryError:
            full = None  # a beam may still find a better game
        if ruled_out + 1 >= jumps:
            yield kernel.finding(best, settled=True)


def best_dead_ends(kernel: Kernel, most_jumps: int) -> list[Position]:
    """Every dead end with the most pegs; or none, if that takes more than so many jumps."""
    if _is_dead_end(kernel):
        return [kernel.start]
    layer, most = kernel.layer([kernel.start]), _MOST_END_HOLES // len(kernel.board)
    for made in range(most_jumps):
        kernel.poll.stage = f"listing the dead ends after {made + 1:,} jumps"
        layer = layer.advance_to_dead_ends(MAX_WIDTH)
        if found := layer.dead_ends(most // len(kernel.symmetries) + 1):
            turns = kernel.symmetries
            if len(found) > most // len(turns):
                raise LimitReached("size", "there are too many dead ends with the most pegs")
            images = {frozenset(turn[hole] for hole in pegs) for pegs in found for turn in turns}
            return sorted(images, key=sorted)
    return []


def _is_dead_end(kernel: Kernel) -> bool:
    pegs = kernel.start
    return not any(a in pegs and b in pegs and c not in pegs for a, b, c in kernel.board.jumps)
