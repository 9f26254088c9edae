"""What a count asks of its levels, whether they lie in memory or on disk."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal, Protocol, Self, TypeVar

from pegwise import _native
from pegwise.engine.counting.layers import Games, number

Totals = Literal["total", "stuck", "at_target", "at_end"]


class Level(Protocol):
    def __len__(self) -> int:
        """The positions after some number of jumps, up to symmetry."""

    def positions(self) -> int: ...

    def games(self, kind: Totals) -> int:
        """Those that come here: all, or to no jump, to a peg on the target, or to an end."""

    def games_with_complements(self, other: Self) -> int: ...


AnyLevel = TypeVar("AnyLevel", bound=Level, covariant=True)


class Source(Protocol[AnyLevel]):
    def levels(self, *, counted: bool) -> Iterator[AnyLevel]: ...

    def winning_levels(self) -> Sequence[AnyLevel]: ...


class HeldLevel:
    def __init__(self, census: _native.Census, ends: Sequence[Sequence[int]]) -> None:
        self._census, self._ends = census, ends

    def __len__(self) -> int:
        return len(self._census)

    def positions(self) -> int:
        return self._census.positions()

    def games(self, kind: Totals) -> int:
        census = self._census
        if kind == "at_end":
            return number(census.total_at(self._ends))
        sums = {"stuck": census.total_stuck, "at_target": census.total_at_target}
        return number(sums.get(kind, census.total)())

    def games_with_complements(self, other: HeldLevel) -> int:
        return number(self._census.total_with_complements(other._census))


class HeldGames:
    """The levels in memory."""

    def __init__(self, games: Games) -> None:
        self._games, self._ends = games, [sorted(end) for end in games.ends]

    def levels(self, *, counted: bool) -> Iterator[HeldLevel]:
        return (HeldLevel(layer, self._ends) for layer in self._games.layers(counted=counted))

    def winning_levels(self) -> Sequence[HeldLevel]:
        return [HeldLevel(layer, self._ends) for layer in self._games.ways_to_win()]


def solutions(games: Games, source: Source[AnyLevel]) -> int:
    levels, jumps, total = source.levels(counted=True), games.most_jumps, 0
    if games.ends_in_complement():  # so a solution is two half games back to back
        middle = list(islice(levels, jumps // 2, jumps - jumps // 2 + 1))
        return middle[0].games_with_complements(middle[-1]) if len(middle) == 1 + jumps % 2 else 0
    for made, level in enumerate(levels):
        total = won_at(games, level, made) + (0 if games.goal.minimises else total)
    return total


def won_at(games: Games, level: Level, made: int) -> int:
    """The games that a level wins, after so many jumps; for the fewest pegs, if it is the last."""
    if games.goal.target:
        return level.games("at_target")
    if games.goal.minimises:
        return level.games("total")
    if made < games.most_jumps:
        return 0
    return level.games("total" if games.goal.any_survivor else "at_end")
