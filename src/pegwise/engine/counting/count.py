"""How many positions and games a puzzle has."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, get_args

from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, quoted
from pegwise.core.given import as_puzzle
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.core.record import Record
from pegwise.core.symmetry import MAX_SYMMETRIES, Permutation, has_too_many_symmetries
from pegwise.engine.counting.layers import Games
from pegwise.engine.counting.levels import AnyLevel, HeldGames, Source, solutions
from pegwise.engine.counting.tiles import bits
from pegwise.engine.search.kernel import MAX_SYMMETRY_HOLES, memory_limited
from pegwise.engine.search.trimming import trimmed

if TYPE_CHECKING:
    from fractions import Fraction

What = Literal["reachable", "winning", "solutions", "games", "endings"]
_Ending = Callable[[frozenset[int]], bool]

_BYTES_A_HOLE = 100  # of a position as a Python set, with room for the next layer


class Count(Record):
    """For positions, `by_jumps` splits the total by the jumps made, from 0 on.

    For endings, `by_pegs_left` splits it by the pegs that a game ends with, and `chance` is that of
    meeting the goal when each jump is drawn evenly from the legal ones.
    """

    puzzle: Puzzle
    what: What
    up_to_symmetry: bool
    total: int
    by_jumps: tuple[int, ...] | None = None
    by_pegs_left: Mapping[int, int] | None = None
    chance: Fraction | None = None

    def to_json(self) -> dict[str, Any]:
        """What `pegwise count --json` prints."""
        endings: dict[str, Any] = {}
        if self.by_pegs_left is not None and self.chance is not None:
            endings["by_pegs_left"] = {str(pegs): n for pegs, n in self.by_pegs_left.items()}
            endings["chance"] = f"{self.chance.numerator}/{self.chance.denominator}"
        return {
            "format": FORMAT,
            "what": self.what,
            "up_to_symmetry": self.up_to_symmetry,
            "total": self.total,
            "by_jumps": None if self.by_jumps is None else list(self.by_jumps),
            **endings,
            "puzzle": self.puzzle.to_json(),
        }

    def __hash__(self) -> int:
        return hash((self.puzzle, self.what, self.total))


def count(
    puzzle: Puzzle | str,
    what: What = "reachable",
    *,
    up_to_symmetry: bool = False,
    work_dir: str | os.PathLike[str] | None = None,
    cluster: str | None = None,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Count:
    """Counts positions (`reachable`, `winning`) or sequences of jumps (`solutions`, `games`).

    A winning position lies on a solution; a game goes on until no jump is left. `endings` counts
    the games by the pegs that they leave, and gives the chance of winning at random. With
    `up_to_symmetry`, those that a symmetry of the puzzle turns into each other count once. With no
    budget there is no time limit. Raises `LimitReached` if the count does not fit the budget, and
    `InputError` for an unknown `what`, or a folder or cluster that cannot be used.

    With `work_dir` the positions lie on disk, and the same call resumes. `cluster` is "local" or
    the address of a Dask scheduler, whose workers must all see that folder.

    >>> from pegwise import load
    >>> count(load("triangle:5", finish="a1"), "solutions").total
    6816
    """
    puzzle = as_puzzle(puzzle)
    if what not in get_args(What):
        raise InputError(f"cannot count {quoted(what)}; choose from {', '.join(get_args(What))}")
    too_large = len(puzzle.board) > MAX_SYMMETRY_HOLES
    if up_to_symmetry and (too_large or has_too_many_symmetries(puzzle)):
        most = f"{MAX_SYMMETRY_HOLES} holes and {MAX_SYMMETRIES} symmetries"
        raise LimitReached("size", f"counting up to symmetry takes {most} at most")
    clock = Clock(budget or Budget(time_limit=None), progress)
    # A trimmed board might have symmetries that the whole one lacks.
    played = puzzle if up_to_symmetry else trimmed(puzzle)
    every_game = what in ("reachable", "games", "endings")
    on_disk = work_dir is not None or cluster is not None
    if on_disk and puzzle.goal.marks and not every_game:
        raise InputError("marked pegs are followed only in memory, with no work folder or cluster")
    with memory_limited():
        games = Games(played, clock, every_game=every_game)
        serve = _bitmaps_serve(games, what, up_to_symmetry)
        if on_disk:
            from pegwise.engine.counting.stored import StoredGames, stored_count

            options = {"what": what, "up_to_symmetry": up_to_symmetry}
            job = {"command": "count", "puzzle": puzzle.to_json(), **options}
            with stored_count(games, job, work_dir, cluster, clock, bitmaps_serve=serve) as source:
                if isinstance(source, StoredGames):
                    found = _by_levels(games, source, what, up_to_symmetry, clock)
                else:
                    found = _by_bitmaps(games, what, source.by_pegs)
        elif serve and games.space and _bitmaps_pay(games, what):
            found = _by_bitmaps(games, what, partial(games.space.by_pegs, orbits=up_to_symmetry))
        else:
            games.prune()
            found = _by_levels(games, HeldGames(games), what, up_to_symmetry, clock)
        if what == "endings":
            from pegwise.engine.counting.chance import chance_of_winning

            del games
            ends = {len(puzzle.start) - made: n for made, n in enumerate(found) if n}
            chance, by_pegs = chance_of_winning(Games(played, clock)), dict(sorted(ends.items()))
            return Count(puzzle, what, up_to_symmetry, sum(found), None, by_pegs, chance)
    if what in ("solutions", "games"):
        return Count(puzzle, what, up_to_symmetry, sum(found))
    while found and not found[-1]:
        found.pop()
    return Count(puzzle, what, up_to_symmetry, sum(found), tuple(found))


def _bitmaps_serve(games: Games, what: What, orbits: bool) -> bool:
    space = games.space
    if not space or not space.has_tiles() or (orbits and not space.counts_orbits()):
        return False
    return what == "reachable" or (what == "winning" and bool(games.ends))


def _bitmaps_pay(games: Games, what: What) -> bool:
    """Whether they fit in memory, and would be sooner done than layers."""
    two = what == "winning" and games.complement_starts() not in ([], [bits(games.start)])
    return games.bitmaps > two and not games.are_few()


def _by_bitmaps(
    games: Games, what: What, by_pegs: Callable[[int, list[int] | None], list[int]]
) -> list[int]:
    backward = games.complement_starts() if what == "winning" else None
    return [] if backward == [] else by_pegs(bits(games.start), backward)[len(games.start) :: -1]


def _by_levels(
    games: Games, source: Source[AnyLevel], what: What, orbits: bool, clock: Clock
) -> list[int]:
    """By the jumps made; but solutions all together."""
    if what in ("reachable", "winning"):
        levels = source.levels(counted=False) if what == "reachable" else source.winning_levels()
        return [len(level) if orbits else level.positions() for level in levels]
    if what == "solutions":
        found = [solutions(games, source)]
    else:
        found = [level.games("stuck") for level in source.levels(counted=True)]
    if not orbits or not any(found):
        return found
    over, turns = _ending(games, source, what), games.kernel.symmetries
    for turn in turns[1:]:  # Burnside's lemma
        for made, kept in _games_kept_by(turn, games, over, clock):
            found[0 if what == "solutions" else made] += kept
    return [total // len(turns) for total in found]


def _ending(games: Games, source: Source[AnyLevel], what: What) -> _Ending:
    """Whether a state ends a game of the kind being counted."""
    jumps = games.kernel.board.jumps
    if what != "solutions":
        return lambda pegs: not any(a in pegs and b in pegs and c not in pegs for a, b, c in jumps)
    if games.goal.minimises:
        fewest = games.pegs + 1 - sum(1 for _ in source.levels(counted=True))
        return lambda pegs: len(pegs) == fewest
    ends = set(games.ends)
    return lambda pegs: games.target in pegs or pegs in ends


def _games_kept_by(
    turn: Permutation, games: Games, over: _Ending, clock: Clock
) -> Iterator[tuple[int, int]]:
    """The games that a symmetry leaves as they are, each number of them with their jumps.

    Those jumps lie on an axis, so the games are few.
    """
    kernel = games.kernel
    fixed = (j for j, jump in enumerate(kernel.jumps) if all(turn[hole] == hole for hole in jump))
    changes = [kernel.change(jump) for jump in fixed]
    layer, made = Counter([games.start]), 0
    while layer:
        clock.reserve(len(layer) * len(turn) * _BYTES_A_HOLE)
        following: Counter[frozenset[int]] = Counter()
        for pegs, ways in layer.items():
            clock.check()
            if over(pegs):
                yield made, ways
                continue
            for cleared, filled in changes:
                if pegs.issuperset(cleared) and pegs.isdisjoint(filled):
                    following[pegs.difference(cleared).union(filled)] += ways
        layer, made = following, made + 1
