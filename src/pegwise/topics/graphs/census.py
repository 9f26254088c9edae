"""Which graphs of a stream are solvable, and which freely solvable."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Mapping
from contextlib import closing, nullcontext
from functools import lru_cache
from typing import Any, NamedTuple

from pegwise import _native
from pegwise.core.budget import Budget, Clock, Limit, LimitReached, ProgressCallback
from pegwise.core.errors import InputError, expect
from pegwise.core.puzzle import FORMAT
from pegwise.core.record import Record
from pegwise.core.result import Interrupted
from pegwise.engine.search.kernel import memory_limited
from pegwise.formats.graph6 import code_in, read_graph6
from pegwise.formats.line_blocks import file_blocks, text_blocks
from pegwise.formats.reading import blaming

SECONDS_A_GRAPH = 10.0

_LEFT_OPEN = 255  # as in native/graphs/lines.hpp
_MOST_LOST = 1 << 17  # some 20 ms of search, about what the general solver takes to start
_SLICED_BYTES = 64  # for each position, on each thread, with the widest vectors
# A block grows while it takes less than this, which is how long its answers are held back.
_LEAST_BLOCK, _MOST_BLOCK, _BLOCK_SECONDS = 1 << 14, 1 << 20, 0.5
_BYTES_A_BYTE = 200  # of a block, with the lines and verdicts that are made of it


class GraphVerdict(NamedTuple):
    """One graph of a census. One peg can be left from each of `vacancies`, a tuple of vertices.

    `solvable` says whether there are any such, and `freely_solvable` whether they are all. Either
    is None if it turns on the vertices that a limit left `undecided`.
    """

    line: int
    graph6: str
    vertices: int
    solvable: bool | None
    freely_solvable: bool | None
    vacancies: tuple[int, ...]
    undecided: tuple[int, ...]


class GraphCounts(NamedTuple):
    """Numbers of graphs. An `unknown` one counts toward the others only as far as it is known."""

    graphs: int
    solvable: int
    freely_solvable: int
    unknown: int


class GraphCensus(Record):
    """The totals of `GraphCounts`, and the same `by_vertices`.

    If a `limit` ended the work, they are for the graphs read by then.
    """

    graphs: int
    solvable: int
    freely_solvable: int
    unknown: int
    by_vertices: Mapping[int, GraphCounts]
    limit: Limit | None = None

    def to_json(self) -> dict[str, Any]:
        """What `pegwise graphs --json` prints."""
        orders = {str(order): counts._asdict() for order, counts in self.by_vertices.items()}
        return {"format": FORMAT, **vars(self), "by_vertices": orders}


def graph_census(
    source: str | os.PathLike[str] | Iterable[str | bytes],
    *,
    each: Callable[[GraphVerdict], object] | None = None,
    seconds_a_graph: float | None = SECONDS_A_GRAPH,
    budget: Budget | None = None,
    progress: ProgressCallback | None = None,
) -> GraphCensus:
    """Counts the graphs that can be played down to one peg from some vacancy, and from every one.

    `source` is a file of graph6 or sparse6, `-` for standard input, or such lines. It is read in
    bounded memory, and `each` is called with every graph's verdict in turn. A graph that takes more
    than `seconds_a_graph` is counted as unknown. With no `budget` there is no other time limit.
    Raises `InputError` at a broken line. Ctrl-C raises `Interrupted`, with the census so far.

    >>> found = graph_census(["CF", "CU", "C]"])  # a star, a path and a cycle
    >>> found.graphs, found.solvable, found.freely_solvable
    (3, 2, 1)
    """
    expect(source, os.PathLike | Iterable, "source", "a path, or lines of graph6")
    if seconds_a_graph is not None and not seconds_a_graph > 0:
        raise InputError(f"the time for a graph must be above 0 seconds, not {seconds_a_graph}")
    clock = Clock(budget or Budget(time_limit=None), progress)
    taker = _Taker(clock, seconds_a_graph or float("inf"), each)
    try:
        with memory_limited():
            taker.take(source)
    except LimitReached as reached:
        return taker.census(reached.limit)
    except KeyboardInterrupt:
        raise Interrupted(taker.census("interrupt")) from None
    return taker.census(None)


class _Taker:
    """The kernel answers for a block of lines. Those that it leaves open are seen to one by one."""

    def __init__(
        self, clock: Clock, seconds: float, each: Callable[[GraphVerdict], object] | None
    ) -> None:
        self._clock, self._seconds, self._each = clock, seconds, each
        self._tally: Counter[tuple[int, bool | None, bool | None]] = Counter()
        self._lines, self._block_size = 0, _LEAST_BLOCK
        memory = clock.memory // 2
        self._most_block = min(max(memory // _BYTES_A_BYTE, _LEAST_BLOCK), _MOST_BLOCK)
        self._most_sliced = (memory // clock.threads // _SLICED_BYTES).bit_length() - 1
        self._control = _native.Control(clock.memory, clock.threads, lambda _: self._poll())

    def take(self, source: str | os.PathLike[str] | Iterable[str | bytes]) -> None:
        with closing(self._blocks(source)) as blocks:
            for block in blocks:
                began = self._clock.elapsed
                self._take_block(block, source if isinstance(source, str | os.PathLike) else None)
                if self._clock.elapsed - began > 4 * _BLOCK_SECONDS:
                    self._block_size = max(self._block_size // 2, _LEAST_BLOCK)
                elif self._clock.elapsed - began < _BLOCK_SECONDS:
                    self._block_size = min(2 * self._block_size, self._most_block)

    def census(self, limit: Limit | None) -> GraphCensus:
        rows: dict[int, list[tuple[int, ...]]] = {}
        for (order, solvable, freely), graphs in sorted(self._tally.items(), key=lambda e: e[0][0]):
            marks = True, solvable, freely, None in (solvable, freely)
            rows.setdefault(order, []).append(tuple(graphs * bool(mark) for mark in marks))
        by_vertices = {order: _sum(counts) for order, counts in rows.items()}
        return GraphCensus(*_sum(by_vertices.values()), by_vertices, limit)

    def _blocks(
        self, source: str | os.PathLike[str] | Iterable[str | bytes]
    ) -> Generator[bytes, None, None]:
        if isinstance(source, str | os.PathLike):
            with blaming(source):
                yield from file_blocks(source, lambda: self._block_size)
        else:
            yield from text_blocks(source, lambda: self._block_size)

    def _poll(self) -> None:
        self._clock.check()
        self._clock.report(f"{self._tally.total():,} graphs done")

    def _solve(self, block: bytes) -> tuple[bytes, memoryview]:
        kinds, vacancies = _native.solve_graphs(self._control, block, self._most_sliced, _MOST_LOST)
        return kinds, memoryview(vacancies).cast("Q")

    def _take_block(self, block: bytes, path: str | os.PathLike[str] | None) -> None:
        self._poll()
        kinds, vacancies = self._solve(block)
        wanted = self._each or _LEFT_OPEN in kinds
        lines = block.decode(errors="replace").split("\n") if wanted else []
        first = 0
        while first < len(kinds):
            end = found if (found := kinds.find(_LEFT_OPEN, first)) >= 0 else len(kinds)
            self._record(lines[first:end], kinds[first:end], vacancies[first:end])
            if end < len(kinds):
                self._take_open(lines[end], path)
            first = end + 1

    def _record(self, lines: list[str], kinds: bytes, vacancies: memoryview) -> None:
        if each := self._each:
            numbers = range(self._lines + 1, self._lines + len(kinds) + 1)
            for number, line, kind, solved in zip(numbers, lines, kinds, vacancies, strict=True):
                each(GraphVerdict(number, line.rstrip(), *_verdict(kind, solved)))
        self._lines += len(kinds)
        while kinds:
            others = kinds.replace(kinds[:1], b"")
            self._tally[_verdict(kinds[0], 0)[:3]] += len(kinds) - len(others)
            kinds = others

    def _take_open(self, line: str, path: str | os.PathLike[str] | None) -> None:
        """It has a header or a remark, or is broken, or its graph is large or hard."""
        if not (code := code_in(line)):
            self._lines += 1
            return
        if code != line.rstrip():
            kinds, vacancies = self._solve(f"{code}\n".encode())
            if kinds[0] != _LEFT_OPEN:
                self._record([code], kinds, vacancies)
                return
        from pegwise.topics.graphs.vacancies import solvable_vacancies

        number = self._lines + 1
        with blaming(path) if path else nullcontext(), blaming(f"line {number}"):
            board = read_graph6(code)
        self._poll()
        good, open_ = solvable_vacancies(board, self._clock.share(self._seconds, f"line {number}"))
        if open_:
            self._clock.check()  # it is unknown only if it had all its time
        solvable = True if good else None if open_ else False
        freely = False if len(good | open_) < len(board) else None if open_ else True
        if self._each:
            holes = tuple(sorted(good)), tuple(sorted(open_))
            self._each(GraphVerdict(number, code, len(board), solvable, freely, *holes))
        self._lines = number
        self._tally[len(board), solvable, freely] += 1


@lru_cache(maxsize=4096)
def _verdict(kind: int, solved: int) -> tuple[int, bool, bool, tuple[int, ...], tuple[int, ...]]:
    order, some = divmod(kind, 3)
    return order, some > 0, some > 1, tuple(v for v in range(order) if solved >> v & 1), ()


def _sum(rows: Iterable[tuple[int, ...]]) -> GraphCounts:
    return GraphCounts(*map(sum, zip((0, 0, 0, 0), *rows, strict=True)))
