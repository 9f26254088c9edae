"""The paper's computer searches, for the single-hop game on the infinite line."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from typing import Any

from pegwise import _native
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, expect
from pegwise.core.puzzle import FORMAT
from pegwise.core.record import Record
from pegwise.core.result import Interrupted
from pegwise.engine.search.kernel import Poll, memory_limited

MAX_TABLE_CELLS = _native.PartTable.MOST_CELLS
_GAP = "000"


class FirstPositions(Record):
    """For each nim-value that a word of up to `length` cells has: the shortest such word, and of
    those the least. `limit` says why `length` is less than was asked for, if it is.
    """

    length: int
    first: Mapping[int, str]
    limit: Limit | None = None

    @property
    def sums(self) -> tuple[int, ...]:
        """The values whose first word is just smaller games with gaps between."""
        return tuple(value for value, word in self.first.items() if _GAP in word)

    def to_json(self) -> dict[str, Any]:
        """What `pegwise duotaire --first-positions --json` prints."""
        first = {str(value): word for value, word in self.first.items()}
        fields = {"length": self.length, "first": first, "sums": list(self.sums)}
        return {"format": FORMAT, **fields, "limit": self.limit}


def first_positions(
    length: int, *, budget: Budget | None = None, progress: ProgressCallback | None = None
) -> FirstPositions:
    """Table 2, to any length. With no budget there is no time limit.

    Raises `LimitReached` at once if the table would not fit in memory. Ctrl-C raises
    `Interrupted`, whose `result` covers the lengths that were done.

    >>> first_positions(6).first
    {0: '1', 1: '11', 2: '1011', 3: '110111'}
    """
    expect(length, int, "length")
    table, poll = _table(length, Clock(budget or Budget(None), progress))
    first, done, limit = {0: "1"}, 0, None
    try:
        for cells in range(1, length + 1):
            poll.stage = f"words of {cells} cells; values up to {max(first)} so far"
            found = [(v, f"{part:b}") for v, part in enumerate(table.first_parts(cells)) if part]
            # A first word that has a gap is made of first words, with the shortest gap between.
            sums = ((a ^ b, x + _GAP + y) for (a, x), (b, y) in product(first.items(), repeat=2))
            found += [(value, word) for value, word in sums if len(word) == cells]
            first, done = dict(sorted(found, reverse=True)) | first, cells
    except LimitReached as reached:
        limit = reached.limit
    except KeyboardInterrupt:
        limit = "interrupt"
    answer = FirstPositions(done, dict(sorted(first.items())), limit)
    if limit == "interrupt":
        raise Interrupted(answer)
    return answer


def prefix_classes(
    prefix: int,
    suffix: int,
    *,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> int:
    """How many words of up to `prefix` cells, all of one nim-value, some suffix of up to `suffix`
    cells tells apart. An automaton for the second player's wins needs that many states a value.

    Raises `LimitReached` if the budget ends first.

    >>> prefix_classes(4, 4)
    13
    """
    expect(prefix, int, "prefix")
    expect(suffix, int, "suffix")
    if min(prefix, suffix) < 1:
        raise InputError("a prefix and a suffix each need one cell or more")
    table, poll = _table(prefix + suffix, Clock(budget or Budget(None), progress))
    poll.stage = "telling prefixes apart"
    with memory_limited():
        return table.prefix_classes(prefix, suffix)


def _table(cells: int, clock: Clock) -> tuple[_native.PartTable, Poll]:
    if not 1 <= cells <= MAX_TABLE_CELLS:
        raise InputError(f"words may have from 1 to {MAX_TABLE_CELLS} cells, not {cells:,}")
    poll = Poll(clock)
    try:
        if 1.8**cells / 4 > clock.memory:  # an underestimate, but it takes no time
            raise MemoryError
        return _native.PartTable(_native.Control(clock.memory, clock.threads, poll), cells), poll
    except MemoryError:
        raise LimitReached("memory", f"words of {cells} cells do not fit in memory") from None
