"""Theorem 1: the words that can be played down to one peg, as an automaton."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache

from pegwise.core.budget import Budget, Clock
from pegwise.core.errors import InputError, expect
from pegwise.formats.words import parse_word

MAX_LISTED_PEGS, MAX_COUNTED_PEGS = 300, 100_000
_BYTES_A_WORD = 150  # besides its cells

# The words of L with three pegs or more. A piece with a star comes any number of times.
_FORMS = (
    "11 01* 00 11* 10* 11",
    "11 01* 11* 00 10* 11",
    "11 01* 11* 1011 10* 11",
    "11 01* 1101 11* 10* 11",
    "11 01* 11* 01",
    "10 11* 10* 11",
)

_Rest = tuple[str, ...]
"""The pieces of a form that are still to be read."""


def _read(rest: _Rest, cell: str) -> Iterator[_Rest]:
    if rest and rest[0][0] == cell:
        left = rest[0].rstrip("*")[1:]
        yield (left,) * bool(left) + (rest if "*" in rest[0] else rest[1:])
    if rest and "*" in rest[0]:
        yield from _read(rest[1:], cell)


@cache
def automaton() -> tuple[list[dict[str, int]], frozenset[int]]:
    """For those words: each state's next state by the cell read, and the states that accept.

    State 0 is the start, to which nothing leads back.
    """
    states = [frozenset(tuple(form.split()) for form in _FORMS)]
    steps: list[dict[str, int]] = []
    for state in states:
        steps.append({})
        for cell in "01":
            if following := frozenset(after for rest in state for after in _read(rest, cell)):
                if following not in states:
                    states.append(following)
                steps[-1][cell] = states.index(following)
    return steps, frozenset(number for number, state in enumerate(states) if () in state)


def is_solvable_word(word: str, *, infinite: bool = False) -> bool:
    """Whether a line can be played down to one peg.

    >>> is_solvable_word("1011"), is_solvable_word("11"), is_solvable_word("11", infinite=True)
    (True, False, True)
    """
    expect(word, str, "word")
    word = parse_word(word)
    pegs = word.strip("0")
    if pegs in ("1", "11"):
        return pegs == "1" or infinite or word != pegs
    (steps, accepting), state = automaton(), 0
    for cell in pegs:
        if (state := steps[state].get(cell, -1)) < 0:
            return False
    return state in accepting


def solvable_words(pegs: int, *, budget: Budget | None = None) -> list[str]:
    """The words with this many pegs that can be played down to one, without holes at their ends.

    Raises `LimitReached` at a limit.

    >>> solvable_words(4)
    ['101011', '110011', '110101']
    """
    expect(pegs, int, "pegs")
    _check(pegs, MAX_LISTED_PEGS)
    if pegs < 3:
        return ["1" * pegs]
    clock = Clock(budget)
    clock.reserve(count_solvable_words(pegs) * (2 * pegs + _BYTES_A_WORD))
    words = (word for form in _FORMS for word in _spelled(form.split(), pegs))
    return sorted(set(clock.checking(words)))


def _spelled(pieces: list[str], pegs: int) -> Iterator[str]:
    """The words of a form that have this many pegs."""
    if not pieces:
        yield from [""] * (pegs == 0)
        return
    (piece, star, _), rest = pieces[0].partition("*"), pieces[1:]
    each, repeats = piece.count("1"), range(1, 2)
    if star:  # the last takes all the pegs that are over
        most = (pegs - sum(other.count("1") for other in rest if "*" not in other)) // each
        repeats = range(0 if "*" in "".join(rest) else max(most, 0), most + 1)
    for times in repeats:
        start = piece * times
        yield from (start + end for end in _spelled(rest, pegs - times * each))


def count_solvable_words(pegs: int) -> int:
    """The paper's N(n): how many `solvable_words` there are.

    >>> [count_solvable_words(pegs) for pegs in range(1, 8)]
    [1, 1, 2, 3, 6, 9, 16]
    """
    expect(pegs, int, "pegs")
    _check(pegs, MAX_COUNTED_PEGS)
    steps, accepting = automaton()
    ways = Counter([0])
    for _ in range(pegs):
        before, ways = ways, Counter()
        for start, count in before.items():
            state: int | None = start
            while state is not None:  # some holes, then a peg
                if "1" in steps[state]:
                    ways[steps[state]["1"]] += count
                state = steps[state].get("0")
    return sum(ways[state] for state in accepting) if pegs > 2 else 1


def _check(pegs: int, most: int) -> None:
    if not 1 <= pegs <= most:
        raise InputError(f"the number of pegs must be from 1 to {most:,}, not {pegs:,}")
