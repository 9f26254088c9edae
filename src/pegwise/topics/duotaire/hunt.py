"""A heuristic search for a word of a given single-hop nim-value, at lengths past any table.

Words of high value are mostly 110 repeated, with a few faults. Ever longer ones are drawn until
one has the value. Then those of high value are varied, in the hope of a shorter one.
"""

from __future__ import annotations

import math
import random
from contextlib import suppress
from itertools import count

from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, expect
from pegwise.engine.search.kernel import memory_limited
from pegwise.topics.duotaire.shortcuts import parts
from pegwise.topics.duotaire.words import WordValues

# These values are heuristic. With them the search finds a value of 16: see `reproduce --full`.
_PIECES = ("110", "110", "110", "1", "0", "10", "1110", "1100", "")
_RUNS = (*["11"] * 6, "111", "111", "1", "011")
_KEPT_FOR_A_VALUE, _VALUES_VARIED = 200, 4
_GROWTH = 7  # words lengthen so slowly that most of the time goes on the latest length
_PATIENCE = 20_000  # words tried without finding a shorter one


def find_value(
    value: int,
    *,
    seed: int = 0,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> str:
    """A word with this nim-value on the infinite line that is no sum: short, if not the shortest.

    Raises `LimitReached` if the budget ends before there is any.

    >>> find_value(3) in ("110111", "111011")
    True
    """
    expect(value, int, "value")
    if not 1 <= value < 128:
        raise InputError(f"the value must be from 1 to 127, not {value}")
    clock, rng = Clock(budget, progress), random.Random(seed)
    values, kept, tried, idle = WordValues(False, clock), {1: ["11"]}, {"11"}, 0
    draws = count()
    with suppress(LimitReached), memory_limited():
        while value not in kept or idle < _PATIENCE:
            clock.check()
            idle += 1
            highest = sorted(v for v in kept if v <= value)[-_VALUES_VARIED:]
            if value in kept:
                word = _varied(rng, *(rng.choice(kept[rng.choice(highest)]) for _ in range(2)))
            else:
                word = _fresh(rng, round(_GROWTH * math.log(2 + next(draws))))
            too_long = value in kept and len(word) > len(kept[value][0]) + 2
            if too_long or word in tried or [p for _, p in parts(f"0{word}0")] != [f"0{word}0"]:
                continue
            tried.add(word)
            found = values.of(f"0{word}0")
            words = kept.setdefault(found, [])
            if found == value and (not words or len(word) < len(words[0])):
                idle = 0
            words[:] = sorted([*words, word], key=len)[:_KEPT_FOR_A_VALUE]
            best = max(v for v in kept if v <= value)
            values.poll.stage = f"value {best} in {len(kept[best][0])} cells"
    if value not in kept:
        raise LimitReached("memory" if clock.remaining else "time")
    return kept[value][0]


def _fresh(rng: random.Random, cells: int) -> str:
    word = "11"
    while len(word) < cells:
        word += "0" + rng.choice(_RUNS)
    return min(word, word[::-1])


def _varied(rng: random.Random, word: str, other: str) -> str:
    """A few cells replaced, or the end replaced by that of another word."""
    at = rng.randrange(len(word) + 1)
    if rng.random() < 0.3:
        other = rng.choice([other, other[::-1]])
        word = word[:at] + other[max(at + rng.randint(-3, 3), 0) :]
    else:
        word = word[:at] + rng.choice(_PIECES) + word[at + rng.randrange(4) :]
    word = word.strip("0")
    return min(word, word[::-1])
