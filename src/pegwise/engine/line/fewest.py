"""The fewest pegs that a line can be left with, in linear time and memory.

This mends the paper's Theorem 2; docs/line.md has the argument. The pegs are split into as few
groups as possible: lone pegs, words of Theorem 1, and pairs that each have a cell to land on.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Any, overload

from pegwise import _native
from pegwise.core.budget import Budget, Clock, ProgressCallback
from pegwise.core.errors import expect
from pegwise.core.puzzle import FORMAT
from pegwise.core.record import Pictured, Record
from pegwise.engine.line.language import automaton
from pegwise.engine.line.stages import CellJump, play_word
from pegwise.formats.words import parse_word

_BLOCK = 1 << 16  # cells between looks at the clock
_BYTES_A_CELL = 16  # 8 for a jump, and a few copies of the word
_SHORT_WORD = 24  # solvable words up to this length are few enough to cache

# Between groups: the last cell can take a landing, or cannot, or ends a pair that jumps right.
# Then within a pair that jumps left, and one that jumps right; the states of a word follow.
_FREE, _TAKEN, _NEEDY, _IN_LEFT, _IN_RIGHT, _IN_WORD = range(6)


class _Jumps(Sequence[CellJump]):
    """Millions of pairs, kept as one array."""

    def __init__(self, cells: array[int]) -> None:
        self._cells = cells

    def __len__(self) -> int:
        return len(self._cells) // 2

    def __iter__(self) -> Iterator[CellJump]:
        cells = iter(self._cells)
        return zip(cells, cells, strict=True)

    @overload
    def __getitem__(self, index: int) -> CellJump: ...
    @overload
    def __getitem__(self, index: slice) -> list[CellJump]: ...
    def __getitem__(self, index: int | slice) -> CellJump | list[CellJump]:
        places = range(0, len(self._cells), 2)[index]
        if isinstance(places, range):
            return [(self._cells[k], self._cells[k + 1]) for k in places]
        return self._cells[places], self._cells[places + 1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(list(self))


class LineSolution(Record, Pictured):
    """`jumps` are (from, to), with the word's cells counted from 0, and leave `pegs_left` pegs.

    On the infinite line a jump may land one cell past either end.
    """

    word: str
    infinite: bool
    pegs_left: int
    jumps: Sequence[CellJump]

    def to_json(self) -> dict[str, Any]:
        """What `pegwise line --json` prints."""
        fields = {"word": self.word, "infinite": self.infinite, "pegs_left": self.pegs_left}
        return {"format": FORMAT, **fields, "jumps": [list(jump) for jump in self.jumps]}


def solve_line(
    word: str,
    *,
    infinite: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> LineSolution:
    """The fewest pegs that a line can be left with, and replayed jumps that leave them.

    `word` is its cells, as `0110` or `-oo-`; if `infinite`, empty holes go on from both ends.
    Raises `InputError` for a word that cannot be read, and `LimitReached` at a limit.

    >>> found = solve_line("-oooo")
    >>> found.pegs_left, found.jumps
    (2, [(2, 0), (4, 2)])
    """
    expect(word, str, "word")
    clock = Clock(budget, progress)
    return reduce_word(parse_word(word, clock), infinite, clock)


def reduce_word(word: str, infinite: bool, clock: Clock) -> LineSolution:
    clock.reserve(_BYTES_A_CELL * len(word))
    cells = f"0{word}0" if infinite else word
    labels, groups = _split(cells, clock)
    jumps = _Jumps(_play(cells, labels, -infinite, clock))
    if _replay(cells, clock.checking(jumps), infinite) != groups:
        raise AssertionError("a line's jumps do not leave one peg for each group")
    return LineSolution(word, infinite, groups, jumps)


@cache
def _splitter() -> tuple[_native.Automaton, int]:
    """Each group costs 1. A word's cells are labelled Www..., a pair's first L or R."""
    steps, accepting = automaton()
    arcs = [
        ("0", _FREE, _FREE, 0, "."),
        ("0", _TAKEN, _FREE, 0, "."),
        ("0", _NEEDY, _TAKEN, 0, "."),
        ("1", _FREE, _TAKEN, 1, "."),
        ("1", _TAKEN, _TAKEN, 1, "."),
        ("1", _FREE, _IN_LEFT, 1, "L"),
        ("1", _IN_LEFT, _FREE, 0, "."),
        ("1", _IN_RIGHT, _NEEDY, 0, "."),
    ]
    for between in (_FREE, _TAKEN, _NEEDY):
        arcs += [
            ("1", between, _IN_RIGHT, 1, "R"),
            ("1", between, _IN_WORD + steps[0]["1"], 1, "W"),
        ]
    for state, step in enumerate(steps[1:], _IN_WORD + 1):
        arcs += [(cell, state, _IN_WORD + to, 0, "w") for cell, to in step.items()]
        arcs += [(cell, state, _FREE, 0, "w") for cell, to in step.items() if to in accepting]
    by_cell = [[(a, b, cost, ord(mark)) for c, a, b, cost, mark in arcs if c == d] for d in "01"]
    return _native.Automaton(by_cell), _IN_WORD + len(steps)


def _split(cells: str, clock: Clock) -> tuple[str, int]:
    """The labels of the cheapest path, and its cost. Only the costs between blocks are kept."""
    splitter, states = _splitter()
    costs = [0 if state == _TAKEN else splitter.NO_WAY for state in range(states)]
    kept = []
    for start in range(0, len(cells), _BLOCK):
        clock.check()
        clock.report("splitting the line")
        kept.append((start, costs))
        costs = splitter.advance(costs, cells[start : start + _BLOCK])
    state = min(_FREE, _TAKEN, key=costs.__getitem__)
    groups, blocks = costs[state], []
    for start, costs in reversed(kept):
        clock.check()
        labels, state = splitter.trace(costs, cells[start : start + _BLOCK], state)
        blocks.append(labels)
    return "".join(reversed(blocks)), groups


def _play(cells: str, labels: str, first: int, clock: Clock) -> array[int]:
    """From left to right, save that a pair which jumps right waits for all that lies there."""
    jumps, waiting = array("i"), array("i")
    for number, group in enumerate(re.finditer("Ww+|L|R", labels)):
        if not number % _BLOCK:
            clock.check()
            clock.report("making the jumps")
        start, end = group.span()
        at = start + first
        if end > start + 1:
            word = cells[start:end]
            short = len(word) <= _SHORT_WORD
            played = _short(word) if short else chain.from_iterable(clock.checking(play_word(word)))
            jumps.extend(map(at.__add__, played))
        elif labels[start] == "L":
            jumps.extend((at + 1, at - 1))
        else:
            waiting.extend((at + 2, at))
    waiting.reverse()
    jumps += waiting
    return jumps


@cache
def _short(word: str) -> tuple[int, ...]:
    return tuple(chain.from_iterable(play_word(word)))


def _replay(cells: str, jumps: Iterable[CellJump], margin: int) -> int:
    """The pegs left. A `Board` would take a hundred times the memory."""
    line, peg, hole = bytearray(cells, "ascii"), ord("1"), ord("0")
    for source, target in jumps:
        source += margin
        target += margin
        over = (source + target) >> 1
        pegs = line[source] == line[over] == peg != line[target]
        if not pegs or abs(source - target) != 2 or source < 0 or target < 0:
            raise AssertionError(f"a line's jump from {source - margin} is illegal")
        line[source] = line[over] = hole
        line[target] = peg
    return line.count(peg)
