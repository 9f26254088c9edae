"""Every solution of a puzzle, one after another.

It begins with the one that `solve` finds, and turns off from it at its last jump, then at the one
before, and so on. So only the end of the game need be known in full at first, and that is quick
on any board. No way is taken before it is known to win: by the winning positions where they fit,
and otherwise by the solver.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from pegwise.core.budget import Budget, Clock, LimitReached, ProgressCallback
from pegwise.core.given import as_puzzle
from pegwise.core.moves import (
    Move,
    count_jumps,
    each_jump,
    jump_of,
    legal_jumps,
    meets_goal,
    play,
    rejoined,
)
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Interrupted, Result
from pegwise.engine.counting.layers import Games
from pegwise.engine.search.kernel import memory_limited
from pegwise.engine.search.move_searches import MoveSearches
from pegwise.engine.search.trimming import trimmed
from pegwise.solving.solver import decide

Solution = tuple[Move, ...]
_Key = tuple[frozenset[str], object]

# The jumps by which the known end of the game grows: at least so many, or a quarter.
_FURTHER = 4
_REMEMBERED_HOLES = 500_000  # positions times holes, which take some 100 bytes each


def all_solutions(
    puzzle: Puzzle | str,
    *,
    shortest: bool = False,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Iterator[tuple[Move, ...]]:
    """Each sequence of jumps that wins, once, and as soon as it is found: none, if none can.

    With `shortest`, only those of the fewest moves. Memory does not grow with their number. With
    no budget there is no time limit; at a limit it raises `LimitReached`, so a list that ends
    without that is complete.

    >>> from pegwise import load
    >>> sum(1 for moves in all_solutions(load("triangle:5", finish="a1")))
    6816
    """
    puzzle = as_puzzle(puzzle)
    clock = Clock(budget or Budget(time_limit=None), progress)
    first = decide(puzzle, clock, shortest=shortest, certify=False, raising=True)
    return solutions_after(first, clock)


def solutions_after(first: Result, clock: Clock) -> Iterator[Solution]:
    """Given what `solve` made of the puzzle."""
    if first.limit:
        raise LimitReached(first.limit)
    if first.status == "solved":
        with memory_limited():
            yield from _Listing(first, clock).solutions()


class _Listing:
    """It goes by steps, which are whole moves if only the `shortest` count, and else jumps."""

    def __init__(self, first: Result, clock: Clock) -> None:
        self._first, self._clock, self._shortest = first, clock, first.shortest
        self._pegs_left = len(first.puzzle.start) - count_jumps(first.moves)
        self._too_many_pegs = len(first.puzzle.start) + 1  # for the winning positions to fit
        self._ways: dict[_Key, dict[Move, Sequence[Move]]] = {}

    def solutions(self) -> Iterator[Solution]:
        puzzle = self._first.puzzle
        way = self._in_steps(puzzle, self._first.moves)
        yield rejoined(way)
        pending = [self._turnings((), puzzle, way)]
        listed = 1
        while pending:
            if (turning := next(pending[-1], None)) is None:
                pending.pop()
                continue
            made, position, guide = turning
            if isinstance(guide, _WinningPositions):
                found: Iterable[Solution] = guide.solutions(made, position)
            else:
                found = [rejoined((*made, *guide))]
                pending.append(self._turnings(made, position, guide))
            for listed, solution in enumerate(found, listed + 1):  # noqa: B020
                self._clock.check()
                if listed % 1024 == 0:
                    self._clock.report(f"listed {listed:,} solutions")
                yield solution

    def _turnings(
        self, made: Solution, position: Puzzle, way: Sequence[Move]
    ) -> Iterator[tuple[Solution, Puzzle, _WinningPositions | Sequence[Move]]]:
        """Each step off the way that still wins: the moves to there, and how to go on."""
        known, root = None, len(way)
        for cut in reversed(range(len(way))):
            self._clock.check()
            if cut < root and not self._shortest:
                root, known = max(root - max(_FURTHER, (len(way) - root) // 4), 0), None
                known = self._winning_positions(position.after(way[:root]))
            here = position.after(way[:cut])
            onward: Iterable[tuple[Move, _WinningPositions | Sequence[Move]]]
            if known:
                onward = [(jump, known) for jump in known.jumps(here) if jump != way[cut]]
            else:
                onward = self._searched_steps(here, way[cut:])
            for step, guide in onward:
                yield rejoined((*made, *way[:cut], step)), here.after([step]), guide

    def _winning_positions(self, position: Puzzle) -> _WinningPositions | None:
        if len(position.start) >= self._too_many_pegs:
            return None
        with suppress(LimitReached), memory_limited():
            games = Games(trimmed(position), self._clock)
            # A game for a hole may go on for long after a short one would have won.
            if not position.goal.target or games.are_few():
                return _WinningPositions(position, games, self._pegs_left)
        self._clock.check()
        # Games for a hole go ever deeper, so they would be tried again at each step.
        self._too_many_pegs = len(position.start) // (2 if position.goal.target else 1)
        return None

    def _steps(self, position: Puzzle) -> Iterator[Move]:
        waiting = [(jump, position) for jump in legal_jumps(position.board, position.start)][::-1]
        while waiting:
            step, before = waiting.pop()
            yield step
            if self._shortest and step.holes[-1] != position.goal.target:
                after = before.after(each_jump([step])[-1:])
                onward = legal_jumps(after.board, after.start)
                same_peg = [jump for jump in onward if jump.holes[0] == step.holes[-1]]
                waiting += [(rejoined([step, jump])[0], after) for jump in same_peg]

    def _searched_steps(
        self, here: Puzzle, way: Sequence[Move]
    ) -> Iterator[tuple[Move, Sequence[Move]]]:
        """Each winning step but the way's first, with the steps of one solution after it."""
        if (ways := self._ways.get(key := _key(here))) is not None:
            yield from ((step, rest) for step, rest in ways.items() if step != way[0])
            return
        ways = {way[0]: way[1:]}
        for step in self._steps(here):
            self._clock.check()
            if (
                step in ways
                or (found := self._search(there := here.after([step]), len(way) - 1)) is None
            ):
                continue
            if _wins(there, found, self._pegs_left):  # or else it leaves other than the best
                ways[step] = self._in_steps(there, found)
                yield step, ways[step]
        if len(self._ways) * len(here.board) > _REMEMBERED_HOLES:
            self._ways.clear()
        self._ways[key] = ways

    def _search(self, position: Puzzle, moves: int) -> Solution | None:
        """One solution from there; if only the shortest count, in so many `moves`."""
        if _wins(position, (), self._pegs_left):
            return ()
        if self._shortest:
            return self._searches.game_from(position, moves)
        try:
            result = decide(position, self._clock, certify=False, raising=True)
        except Interrupted:
            raise KeyboardInterrupt from None  # its result is of another puzzle
        if result.limit:
            raise LimitReached(result.limit)
        return result.moves if result.status == "solved" else None

    @cached_property
    def _searches(self) -> MoveSearches:
        first = self._first
        searches = MoveSearches(trimmed(first.puzzle), count_jumps(first.moves), self._clock)
        searches.kernel.poll.stage = "listing the shortest solutions"
        return searches

    def _in_steps(self, position: Puzzle, moves: Solution) -> Sequence[Move]:
        """A game for a hole ends with the first jump into it."""
        jumps, target = each_jump(moves), position.goal.target
        if target:
            filled = (made for made, pegs in enumerate(play(position, jumps), 1) if target in pegs)
            del jumps[next(filled, 0) :]
        return rejoined(jumps) if self._shortest else jumps


class _WinningPositions:
    """Those of the games from one position. Each jump that it gives is replayed, once."""

    def __init__(self, root: Puzzle, games: Games, pegs_left: int) -> None:
        self._kernel, self._pegs_left = games.kernel, pegs_left
        layers = games.winning_layers()
        self._by_pegs = {len(root.start) - made: layer for made, layer in enumerate(layers)}
        self._onward: dict[_Key, list[tuple[Move, Puzzle, _Key]]] = {}

    def jumps(self, position: Puzzle) -> list[Move]:
        """Those that still win."""
        kernel, board = self._kernel, position.board
        layer = self._by_pegs.get(len(position.start) - 1)
        found = sorted(layer.numbers_after(sorted(kernel.state(position)))) if layer else []
        named = ([kernel.board.holes[hole] for hole in kernel.jumps[jump]] for jump, _ in found)
        return [jump_of(board, list(map(board.index, holes))) for holes in named]

    def solutions(self, made: Solution, position: Puzzle) -> Iterator[Solution]:
        waiting = [(made, position, _key(position))]
        while waiting:
            made, position, key = waiting.pop()
            if (onward := self._onward.get(key)) is None:
                if len(self._onward) * len(position.board) > _REMEMBERED_HOLES:
                    self._onward.clear()
                onward = self._onward[key] = self._replayed(position)
            if not onward:
                yield made
            for jump, after, key in onward:
                if made[-1].holes[-1] == jump.holes[0]:
                    waiting.append((made[:-1] + rejoined((made[-1], jump)), after, key))
                else:
                    waiting.append(((*made, jump), after, key))

    def _replayed(self, position: Puzzle) -> list[tuple[Move, Puzzle, _Key]]:
        """Nothing, at the end of a solution."""
        if _wins(position, (), self._pegs_left):
            return []
        if not (jumps := self.jumps(position)):
            raise AssertionError("a winning position has no winning jump")
        return [(jump, after := position.after([jump]), _key(after)) for jump in reversed(jumps)]


def _wins(position: Puzzle, moves: Solution, pegs_left: int) -> bool:
    best = not position.goal.optimises or len(position.start) - count_jumps(moves) == pegs_left
    return best and meets_goal(position, moves)


def _key(position: Puzzle) -> _Key:
    """A puzzle's own hash would read the whole board."""
    return position.start, None if position.goal.plain else position.goal
