"""Theorem 1 as an algorithm: a relaxed solution becomes a legal sequence that is no longer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from pegwise.core.errors import InputError, expect

_Place = TypeVar("_Place", bound=Hashable)


def legal_sequence(
    start: Iterable[_Place], moves: Iterable[Sequence[_Place]]
) -> list[tuple[_Place, ...]]:
    """Orders some or all of the moves so that every place always holds one peg or none.

    A move takes a peg from its last place and puts one on each of the others, as a jump does when
    it is taken back. Together the moves must leave 0 or 1 in every place. The sequence leaves pegs
    only where they do.

    In the pebbling game, a pebble gives way to one on its right and one above it:

    >>> legal_sequence([(0, 0)], [((2, 0), (1, 1), (1, 0)), ((1, 0), (0, 1), (0, 0))])
    [((1, 0), (0, 1), (0, 0)), ((2, 0), (1, 1), (1, 0))]
    """
    expect(start, Iterable, "start", "a collection")
    expect(moves, Iterable, "moves", "a collection")
    pegs, bag = set(start), Counter(map(tuple, moves))
    for move in bag:
        if len(set(move)) < max(len(move), 1):
            raise InputError(f"the move {move} must name one place or more, each of them once")
    left = _change(bag)
    left.update(pegs)
    for place, count in left.items():
        if count not in (0, 1):
            raise InputError(f"the moves leave {count} pegs on {place}, so they are no solution")
    while True:
        sequence, surplus = _play(set(pegs), bag.copy())
        if not surplus:
            return sequence
        bag -= _maximal(surplus, bag)


def _change(moves: Counter[tuple[_Place, ...]]) -> Counter[_Place]:
    change: Counter[_Place] = Counter()
    for (*filled, emptied), times in moves.items():
        change.update(dict.fromkeys(filled, times))
        change[emptied] -= times
    return change


def _play(
    pegs: set[_Place], waiting: Counter[tuple[_Place, ...]]
) -> tuple[list[tuple[_Place, ...]], Counter[tuple[_Place, ...]]]:
    """The moves made and, if play sticks, some moves that together take a peg from nowhere."""
    by_place: dict[_Place, list[tuple[_Place, ...]]] = {}
    for move in waiting.elements():
        by_place.setdefault(move[-1], []).append(move)
    sequence: list[tuple[_Place, ...]] = []
    # Claim 3: with no peg that has a move left, all of those moves are such a set.
    while ready := [place for place, moves in by_place.items() if moves and place in pegs]:
        place = ready[0]
        chain: dict[_Place, tuple[_Place, ...]] = {}
        while True:
            move = chain[place] = by_place[place][-1]
            blockers = [other for other in move[:-1] if other in pegs]
            if not blockers:
                break
            # Claim 4: a peg in the way has a move of its own, so the chain ends or is a cycle.
            if (place := blockers[0]) in chain:
                return sequence, Counter(list(chain.values())[list(chain).index(place) :])
        sequence.append(by_place[place].pop())
        pegs.symmetric_difference_update(move)
    return sequence, waiting - Counter(sequence)


def _maximal(
    surplus: Counter[tuple[_Place, ...]], bag: Counter[tuple[_Place, ...]]
) -> Counter[tuple[_Place, ...]]:
    """Lemma 2: with every move that only takes up what they put down, they can be left out."""
    change = _change(surplus)
    while move := next((move for move in bag - surplus if change[move[-1]] > 0), None):
        surplus[move] += 1
        change.update(move[:-1])
        change[move[-1]] -= 1
    return surplus
