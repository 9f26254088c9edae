"""The positions of a board that have no jump, whether or not a game can get to them.

In such a position two pegs in a line force a third, so one empty hole thins out every line through
it. Those with many pegs are therefore few: of the French board's 2^37 positions, 312 have 22.
"""

from __future__ import annotations

from collections.abc import Iterator

from pegwise.core.board import Board

Pegs = int
"""A bit for each hole."""


def dead_ends(board: Board, pegs: int) -> Iterator[Pegs | None]:
    """Those with just so many pegs, by branch and bound. Each step that finds none yields None."""
    empties, everything = len(board) - pegs, (1 << len(board)) - 1
    into: list[set[Pegs]] = [set() for _ in board.holes]  # the pairs that could jump into a hole
    onward: list[list[tuple[int, int]]] = [[] for _ in board.holes]
    for source, over, target in board.jumps:
        into[target].add(1 << source | 1 << over)
        onward[source].append((over, target))
        onward[over].append((source, target))

    def with_peg(full: Pegs, hole: int) -> Pegs:
        full, new = full | 1 << hole, [hole]
        while new:
            for other, target in onward[new.pop()]:
                if full >> other & 1 and not full >> target & 1:
                    full |= 1 << target
                    new.append(target)
        return full

    # The holes chosen to be full and empty, and the pairs of which one more must be empty.
    waiting: list[tuple[Pegs, Pegs, list[Pegs]]] = [(0, 0, [])]
    while waiting:
        full, empty, pairs = waiting.pop()
        pairs = [pair for pair in pairs if not pair & empty]
        least, counted, forced = empty.bit_count(), 0, 0
        for pair in pairs:
            choice = pair & ~full
            forced = choice if choice != pair else forced
            if not choice & counted:
                least, counted = least + 1, counted | choice
        hopeful = least <= empties and full.bit_count() <= pegs and not full & empty
        if hopeful and not pairs and least == empties:
            yield everything ^ empty
            continue
        if hopeful and (choice := forced or (pairs[0] if pairs else everything & ~full & ~empty)):
            hole = (choice & -choice).bit_length() - 1
            if not forced:
                waiting.append((with_peg(full, hole), empty, pairs))
            waiting.append((full, empty | 1 << hole, [*pairs, *into[hole]]))
        yield None
