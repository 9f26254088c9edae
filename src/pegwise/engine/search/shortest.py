"""The fewest moves: beams bring the best solution down while exhaustion brings the bound up."""

from __future__ import annotations

from collections.abc import Iterator

from pegwise.core.budget import Clock
from pegwise.core.moves import Move, count_jumps
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import Finding, memory_limited
from pegwise.engine.search.move_beams import move_beam_rounds
from pegwise.engine.search.move_searches import MoveExhaustion, MoveSearches
from pegwise.engine.search.trimming import trimmed

# Work is counted in moves tried, not in seconds, so that every run gives the same solution.
_LEARN_AFTER_WORK = 8_000_000  # as in `beam.py`: enough work to repay loading HiGHS
_FREE_WORK = 100_000  # so that a small proof need not wait for the beams
# Each move more makes a proof some ten times dearer, so only a small gap is worth much effort.
_PROOF_SHARES = {1: 8.0, 2: 2.0, 3: 1.0}
_HOPELESS_SHARE = 0.2  # for a wider gap: a little, so that the bound still rises


def shortest_rounds(puzzle: Puzzle, moves: tuple[Move, ...], clock: Clock) -> Iterator[Finding]:
    """Findings as a known solution or the lower bound improves, until the two meet."""
    yield Finding(moves, len(moves) <= 1, 0, min(len(moves), 1))
    if len(moves) > 1:
        with memory_limited():
            yield from _BranchAndBound(trimmed(puzzle), moves, clock).rounds()


class _BranchAndBound:
    """`_best` is the incumbent solution, and `_least` the lower bound on its moves."""

    def __init__(self, puzzle: Puzzle, moves: tuple[Move, ...], clock: Clock) -> None:
        self._searches = MoveSearches(puzzle, count_jumps(moves), clock)
        self._clock = clock
        self._best, self._least = moves, max(self._searches.least_moves(), 1)
        self._beam_work = self._proof_work = 0.0
        self._retries = 0
        self._proof: MoveExhaustion | None = None
        self._provable = True

    def rounds(self) -> Iterator[Finding]:
        searches, learned = self._searches, False
        beams = move_beam_rounds(searches, lambda: len(self._best) - 1)
        while self._least < len(self._best):
            if self._raise_bound():
                yield self._finding()
                continue
            self._report("looking for fewer")
            for beam in next(beams):
                self._beam_work += beam.tried
                if beam.fewest is not None and beam.fewest < len(self._best):
                    self._best = searches.moves_found(beam) or self._best
                    yield self._finding()
            del beam
            work = self._beam_work + self._proof_work
            if not learned and searches.space and work > _LEARN_AFTER_WORK:
                searches.space.learn(self._clock)
                self._proof, learned = None, True
        yield self._finding()

    def _raise_bound(self) -> bool:
        """Goes on with the search at the lower bound while its share lasts; True if it ended."""
        share = _PROOF_SHARES.get(len(self._best) - self._least, _HOPELESS_SHARE)
        allowed = _FREE_WORK + share * self._beam_work
        if not self._provable or self._proof_work >= allowed:
            return False
        self._report(f"ruling out {self._least}")
        try:
            self._proof = self._proof or MoveExhaustion(self._searches, self._least, self._retries)
            search = self._proof.search
            while search.complete and not search.done and self._proof_work < allowed:
                self._proof_work += self._proof.advance()
                if search.fewest is not None:
                    break
        except MemoryError:
            self._proof, self._provable = None, False  # a beam may still close the gap
            return False
        if found := self._searches.moves_found(search):
            self._best = found
        elif not search.complete:
            self._retries += 1
        elif search.done:
            self._least += 1
        else:
            return False
        self._proof = None
        return True

    def _finding(self) -> Finding:
        positions = self._searches.kernel.control.positions
        return Finding(self._best, self._least == len(self._best), positions, self._least)

    def _report(self, task: str) -> None:
        bounds = f"{len(self._best)} moves, at least {self._least}"
        self._searches.kernel.poll.stage = f"{bounds}; {task}"
