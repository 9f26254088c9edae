"""Two small results of the paper: Theorem 3's family, and how often a boundary is hopped."""

from __future__ import annotations

from functools import cache

from pegwise.core.errors import InputError, expect

MAX_BOUNDARY_CELLS = 20


def theorem_3_word(i: int, j: int, k: int) -> str:
    """Three games side by side. In multihop Duotaire the second player wins exactly when
    (i + 1) xor (j + 1) xor (k + 1) is 0, which no context-free language can express.

    >>> theorem_3_word(0, 1, 2)
    '01100011010001101010'
    """
    expect(i, int, "i")
    expect(j, int, "j")
    expect(k, int, "k")
    if min(i, j, k) < 0:
        raise InputError("i, j and k must not be negative")
    return "0" + "000".join("11" + "01" * n for n in (i, j, k)) + "0"


def most_boundary_hops(cells: int) -> int:
    """The most jumps across the middle of a line of this many cells, in any game from any start.

    >>> most_boundary_hops(8)
    4
    """
    expect(cells, int, "cells")
    if not 1 <= cells <= MAX_BOUNDARY_CELLS:
        raise InputError(f"the line must have from 1 to {MAX_BOUNDARY_CELLS} cells, not {cells:,}")

    @cache
    def most(pegs: int) -> int:
        starts = (k for k in range(cells - 2) if pegs >> k & 7 in (0b011, 0b110))
        return max(((k < cells // 2 <= k + 2) + most(pegs ^ 7 << k) for k in starts), default=0)

    return max(map(most, range(1 << cells)))
