"""Breadth-first search from the start, and back from the ends if they can be listed.

A step is a jump, or a move. Take a game of the fewest steps: when the two sides have made that many
between them, the last layer of each holds the same position of it. No hint drops such a position.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from pegwise.checker.independent.hints import Pagodas, Regions, Symmetries
from pegwise.checker.independent.marks import Marks
from pegwise.checker.independent.positions import (
    Array,
    Sums,
    among,
    batches,
    distinct,
    flip,
    has,
    mapped,
    merged,
    pack,
    unpack,
)
from pegwise.checker.independent.question import Adviser, Question
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.wording import plural

_HINTS_FROM = 2000  # positions; a smaller layer is expanded sooner than it is sampled
_SAMPLE_BYTES = 32_000  # 4,000 positions of a small board, from an eighth as many
_SORTED_BYTES = 8 << 20  # sorted in a fifth of a second, even as strings
_UNMERGED_BYTES = 32 << 20  # a round figure
_COPIES = 5  # of a batch's successors, on their way to being distinct


class Search:
    def __init__(self, question: Question, clock: Clock, adviser: Adviser) -> None:
        self._question, self._clock = question, clock
        self._holes = len(question.board)
        self._hints = adviser(question, clock)
        self._marks = Marks(question)
        turns = [] if question.marks else self._hints.symmetries()
        self._symmetries = Symmetries(question, turns, clock)
        self._count = Sums(np.ones((self._holes, 1), np.int32), clock)
        self._start = pack(self._marks.bits, [[*question.start, *self._marks.at_start()]])
        self._stage, self._met = "", 0
        # For a peg in each hole: what it passes and where it goes, in a jump and in one undone.
        self._ways: list[dict[int, list[tuple[int, int]]]] = [defaultdict(list), defaultdict(list)]
        for source, over, target in question.board.jumps:
            self._ways[False][source].append((over, target))
            self._ways[True][target].append((over, source))

    def has_game(self, least_pegs: int = 1) -> bool:
        jumps = len(self._question.start) - (self._question.pegs or least_pegs)
        return self._fewest_steps(jumps, None) is not None

    def fewest_moves(self, most: int) -> int | None:
        """None if every game has more than `most`."""
        regions = Regions(self._question, self._hints.regions(), self._clock)
        least = int(regions.least_moves(self._start, False)[0])
        # The regions cut most under a low bound, so a short game is found soonest from below.
        for bound in range(least or most, most + 1):
            try:
                if (moves := self._fewest_steps(bound, regions)) is not None:
                    return moves
            except LimitReached as reached:
                shown = f", with only a lower bound of {bound} confirmed" if least else ""
                raise LimitReached(reached.limit, f"{reached}{shown}") from None
        return None

    def _fewest_steps(self, most: int, regions: Regions | None) -> int | None:
        """Steps are moves if there are `regions` to bound them, and otherwise jumps."""
        question, clock = self._question, self._clock
        sides = [[self._start]]  # the layers of each, of which the last is to be expanded
        if question.ends is not None:
            clock.reserve(_COPIES * len(question.ends) * self._start.itemsize)
            ends = ([*end, *bits] for end in question.ends for bits in self._marks.at_end(end))
            packed = pack(self._marks.bits, clock.checking(ends))
            sides += [[distinct([self._symmetries.least_images(packed)])]]
        if not len(sides[-1][0]):
            return None
        if self._meets(self._start, sides[1:]):
            return 0
        made = [0, 0]
        for step in range(1, most + 1):
            self._stage = f"step {step} of {plural(most, 'move' if regions else 'jump')}"
            backward = len(sides[-1][-1]) < len(sides[0][-1])
            own, others = sides[backward], sides[:1] if backward else sides[1:]
            made[backward] += 1
            found = self._successors(own[-1], backward, bool(regions))
            if step == most:
                return step if any(self._meets(batch, others) for batch in found) else None
            spare = most - made[backward]
            layer = self._gathered(self._pruned(found, own[-1], backward, regions, spare))
            if not regions:
                own.clear()  # each has more pegs, or fewer, than any position to come
            for known in own:
                layer = mapped(partial(_without, known), layer, clock)
            if not len(layer):
                return None
            if any(self._meets(batch, others) for batch in batches(layer)):
                return step
            own.append(layer)
        return None

    def _meets(self, positions: Array, others: list[list[Array]]) -> bool:
        """Whether any is in the last layer of the other side; with no such side, is an end."""
        self._clock.check()
        if others:
            return bool(among(positions, others[0][-1]).any())
        for hole in self._question.needs:
            positions = positions.compress(has(positions, hole))
        for source, over, target in self._question.board.jumps if self._question.stuck else ():
            legal = has(positions, source) & has(positions, over) & ~has(positions, target)
            positions = positions.compress(~legal)
        pegs = self._question.pegs
        return bool(len(positions) and (pegs is None or pegs in self._count(positions)))

    def _successors(self, layer: Array, backward: bool, chained: bool) -> Iterator[Array]:
        """Sorted batches of what one step leads to, as least images."""
        for batch in batches(layer):
            self._clock.report(f"checking {self._stage}", self._met)
            self._met += len(batch)
            movers: Iterable[tuple[int, Array]]
            movers = ((hole, batch.compress(has(batch, hole))) for hole in range(self._holes))
            while landed := self._jumps(movers, backward):
                reached = np.concatenate([part for parts in landed.values() for part in parts])
                for some in batches(reached, _SORTED_BYTES):
                    yield distinct([self._symmetries.least_images(some)])
                if not chained:
                    break
                movers = ((hole, distinct(parts)) for hole, parts in landed.items())

    def _jumps(self, movers: Iterable[tuple[int, Array]], backward: bool) -> dict[int, list[Array]]:
        """Each hole comes with the positions in which its peg may move; so does each result."""
        landed, size = defaultdict(list), 0
        for here, positions in movers:
            for over, there in self._ways[backward][here] if len(positions) else ():
                legal = (has(positions, over) != backward) & ~has(positions, there)
                if len(after := self._marks.follow(positions.compress(legal), here, over, there)):
                    flip(after, (here, over, there))
                    landed[there].append(after)
                    size += after.nbytes
            self._clock.check()
            self._clock.reserve(_COPIES * size)
        return landed

    def _pruned(
        self,
        found: Iterable[Array],
        layer: Array,
        backward: bool,
        regions: Regions | None,
        spare: int,
    ) -> Iterator[Array]:
        """Those that the hints leave in a game with `spare` more steps."""

        def near(positions: Array) -> Array:
            if not regions:
                return positions
            return positions.compress(regions.least_moves(positions, backward) <= spare)

        pagodas = None
        if len(layer) >= _HINTS_FROM:
            some = self._successors(_spread(layer, _SAMPLE_BYTES // 8), backward, bool(regions))
            sample = _spread(near(distinct([layer[:0], *some])), _SAMPLE_BYTES)
            hints = self._hints.pagodas(unpack(self._holes, sample).T, backward, len(layer))
            pagodas = Pagodas(self._question, hints, self._clock)
        for batch in found:
            if pagodas:
                batch = mapped(partial(pagodas.possible, backward=backward), batch, self._clock)
            yield mapped(near, batch, self._clock)

    def _gathered(self, found: Iterable[Array]) -> Array:
        runs, unmerged = [self._start[:0]], 0
        for batch in found:
            runs.append(batch)
            unmerged += batch.nbytes
            if unmerged > max(runs[0].nbytes, _UNMERGED_BYTES):
                runs, unmerged = [merged(runs, self._clock)], 0
        return merged(runs, self._clock)


def _without(known: Array, positions: Array) -> Array:
    return positions.compress(~among(positions, known))


def _spread(positions: Array, size: int) -> Array:
    return positions[:: positions.nbytes // size + 1].copy()
