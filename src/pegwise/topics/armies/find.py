"""Shares a budget between the weights, the search and the integer program."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from typing import Any

from pegwise.checker.armies.desert import TARGET, Desert, Point
from pegwise.checker.armies.equations import MAX_RADIUS, army_system
from pegwise.checker.armies.golden import Golden
from pegwise.checker.armies.results import Army, ArmyInterrupted, verify_army
from pegwise.checker.armies.weights import MAX_DEPTH, outweigh, room_weight
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, expect
from pegwise.core.proof import Proof
from pegwise.core.result import Status
from pegwise.topics.armies.ordering import legal_sequence
from pegwise.topics.armies.reading import load_desert
from pegwise.topics.armies.restarts import Restarts

ARMY_SECONDS = 60.0
_PROVABLE_JUMPS = 60  # past this the program's bound is far below any army
_FIRST_BRANCHINGS = 2000  # only a start: it doubles with each try

_Relaxed = list[tuple[Point, ...]]
_Tree = dict[str, Any]


def find_army(
    desert: Desert | str,
    *,
    seed: int = 0,
    enough: int = 0,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> Army:
    """The smallest `Army` found for `desert`, a checked proof that there is none, or *unknown*.

    The search goes on until the army is proved least, has no more jumps than `enough`, or `budget`
    ends; by default that is after a minute. A `seed` always finds the same armies in the same
    order. Ctrl-C raises `ArmyInterrupted`, which holds the best so far; a negative `enough`,
    `InputError`.

    >>> from pegwise import load_desert
    >>> army = find_army(load_desert("level:3"))
    >>> len(army.pegs), army.optimal, find_army(load_desert("level:5")).status
    (8, True, 'impossible')
    """
    desert = load_desert(desert) if isinstance(desert, str) else desert
    expect(desert, Desert, "desert", 'a Desert, or text such as "square:5"')
    if enough < 0:
        raise InputError(f"the jumps that are enough must be 0 or more, not {enough}")
    clock = Clock(budget or Budget(ARMY_SECONDS), progress)
    search = _ArmySearch(desert, seed, enough, clock)
    try:
        search.run()
    except LimitReached as reached:
        return search.army(reached.limit)
    except KeyboardInterrupt:
        raise ArmyInterrupted(search.army("interrupt")) from None
    return search.army(None)


class _ArmySearch:
    def __init__(self, desert: Desert, seed: int, enough: int, clock: Clock) -> None:
        self._desert, self._seed, self._enough, self._clock = desert, seed, enough, clock
        self._restarts: Restarts | None = None
        self._own: _Relaxed | None = None  # from the program
        self._proof: Proof | None = None

    @property
    def _best(self) -> _Relaxed | None:
        found = [self._restarts.best() if self._restarts else None, self._own]
        return min(filter(None, found), key=len, default=None)

    def run(self) -> None:
        if tree := _weight_tree(self._desert, self._clock):
            self._proof = Proof("pagoda", {"tree": tree})
            return
        tried: dict[int, int] = {}
        with Restarts(self._desert, self._seed, self._enough, self._clock) as self._restarts:
            for _ in self._restarts.results():
                best = self._best
                if best and len(best) <= self._enough:
                    return
                # With no army at all, it may be that a drawn board has none.
                jumps = len(best) - 1 if best else max(len(self._desert.land) - 1, 0)
                if jumps <= _PROVABLE_JUMPS if best else self._desert.board == "drawn":
                    tried[jumps] = tried.get(jumps, 0) + 1
                    if tried[jumps].bit_count() == 1:  # ever more rarely, and ever harder
                        self._prove(best, jumps, _FIRST_BRANCHINGS * tried[jumps])
                if self._proof:
                    return

    def _prove(self, best: _Relaxed | None, jumps: int, branchings: int) -> None:
        """Tries to rule out an army of this many jumps."""
        from pegwise.algebra.branching import Brancher, Survives

        desert = self._desert
        points = (point for unjump in best for point in unjump) if best else desert.land
        radius = min(max(map(desert.distance, points), default=0) + 2, MAX_RADIUS)
        system, unjumps = army_system(desert, radius, jumps)
        brancher = Brancher(system, len(unjumps), self._clock, f"ruling out {jumps} jumps")
        try:
            tree = brancher.refute(system.least, system.most, branchings)
            self._proof = Proof("integer-cone", {"radius": radius, "jumps": jumps, "tree": tree})
        except Survives as survivor:
            # It is an army only if it leaves no debts, and no pile beyond the window.
            uses = zip(unjumps, survivor.values, strict=False)
            with suppress(InputError):
                found = legal_sequence([TARGET], [u for u, times in uses for _ in range(times)])
                if all(map(desert.has_room, _pegs(found))):
                    self._own = found
        except LimitReached as reached:
            if reached.limit == "time":
                raise

    def army(self, limit: Limit | None) -> Army:
        desert, best, proof = self._desert, self._best, self._proof
        if best:
            unjumps = legal_sequence([TARGET], best)
            jumps = tuple((source, target) for _, source, target in reversed(unjumps))
            pegs = tuple(sorted(_pegs(unjumps)))
            army = Army(desert, "solved", pegs, jumps, bool(proof), proof, self._seed, limit)
        else:
            status: Status = "impossible" if proof else "unknown"
            army = Army(desert, status, proof=proof, seed=self._seed, limit=limit)
        if army.status != "unknown" and not (verdict := verify_army(army, budget=Budget(None))):
            raise AssertionError(verdict.reason)
        return army


def _weight_tree(desert: Desert, clock: Clock) -> _Tree | None:
    """The shallowest tree of Conway's weights found that rules out every army."""

    @cache
    def room(centre: Point) -> Golden:
        return room_weight(desert, centre, clock)

    def grow(pegs: list[Point], depth: int) -> _Tree | None:
        for centre in dict.fromkeys([TARGET, *pegs]):
            if outweigh(desert, pegs, centre, room(centre)):
                return {"centre": list(centre), "room": [room(centre).a, room(centre).b]}
        # The peg nearest to the target is the hardest to account for.
        peg = min((peg for peg in pegs if peg in desert), key=desert.distance, default=None)
        if peg is None or not depth:
            return None
        others, cases = pegs.copy(), []
        others.remove(peg)
        for before in desert.unjumps(peg):
            if (case := grow([*others, *before], depth - 1)) is None:
                return None
            cases.append({"from": list(before[1]), **case})
        return {"peg": list(peg), "cases": cases}

    return next(filter(None, (grow([TARGET], depth) for depth in range(MAX_DEPTH + 1))), None)


def _pegs(unjumps: _Relaxed) -> set[Point]:
    pegs = {TARGET}
    for unjump in unjumps:
        pegs ^= set(unjump)
    return pegs
