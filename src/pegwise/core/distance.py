"""How far apart holes are: as they are drawn, or with no layout, along the jumps."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence, Set
from functools import lru_cache

from pegwise.core.board import Board
from pegwise.core.holes import Cell
from pegwise.core.layout import length, steps_apart


def neighbours(board: Board) -> list[list[int]]:
    """For each hole, the holes one step away."""
    if layout := board.layout:
        at, steps = layout.at.get, layout.steps
        return [
            [hole for dx, dy in steps if (hole := at((x + dx, y + dy))) is not None]
            for x, y in layout.cells
        ]
    return _along_jumps(board)


@lru_cache(maxsize=4)  # one solution asks a dozen times, and a dense graph has very many jumps
def _along_jumps(board: Board) -> list[list[int]]:
    found: list[set[int]] = [set() for _ in board.holes]
    for source, over, target in board.jumps:
        found[over] |= {source, target}
        found[source].add(over)
        found[target].add(over)
    return list(map(sorted, found))


def is_graph(board: Board) -> bool:
    """Whether its jumps are all the ways along two of its links."""
    return len(board.jumps) == sum(len(ends) * (len(ends) - 1) for ends in neighbours(board))


def distances(board: Board, sources: Iterable[int]) -> list[int]:
    """Steps over the board to the nearest source; `len(board)` where there is no way."""
    adjacent, far = neighbours(board), len(board)
    found = [far] * far
    queue = list(sources)
    for hole in queue:
        found[hole] = 0
    for hole in queue:
        for other in adjacent[hole]:
            if found[other] == far:
                found[other] = found[hole] + 1
                queue.append(other)
    return found


def jumps_from(board: Board, holes: Iterable[int]) -> dict[int, int]:
    """The holes that a peg can get to from one of these, each with the jumps that it takes."""
    onward: list[list[int]] = [[] for _ in board.holes]
    for source, _, target in board.jumps:
        onward[source].append(target)
    found = dict.fromkeys(holes, 0)
    queue = list(found)
    for hole in queue:
        for other in onward[hole]:
            if other not in found:
                found[other] = found[hole] + 1
                queue.append(other)
    return found


def within_steps(board: Board, holes: Set[int], steps: int) -> set[int]:
    """The holes so near to some. On a grid it costs only as much as it finds."""
    if not (layout := board.layout):
        return {hole for hole, far in enumerate(distances(board, holes)) if far <= steps}
    found = {layout.cells[hole] for hole in holes}
    edge = found
    for _ in range(steps):
        around = {(x + dx, y + dy) for x, y in edge for dx, dy in layout.steps}
        edge = {cell for cell in around - found if cell in layout.at}
        found |= edge
    return {layout.at[cell] for cell in found}


def from_middle(board: Board, holes: Collection[int]) -> Sequence[float]:
    """Each hole's distance from the middle of some holes."""
    if layout := board.layout:
        xs, ys = zip(*(layout.cells[hole] for hole in holes), strict=True)
        middle = sum(xs) / len(xs), sum(ys) / len(ys)
        return [length(layout.grid, cell, middle) for cell in layout.cells]
    # Of those holes, two that are far apart; the middle is as near to both as any hole is.
    first = distances(board, [max(holes, key=distances(board, [min(holes)]).__getitem__)])
    second = distances(board, [max(holes, key=first.__getitem__)])
    return distances(board, [min(range(len(board)), key=lambda h: max(first[h], second[h]))])


def nearest_first(board: Board, hole: int) -> list[int]:
    """All the holes, by their steps from one. On a grid, steps may cross a gap."""
    if layout := board.layout:
        steps = [steps_apart(layout.grid, cell, layout.cells[hole]) for cell in layout.cells]
    else:
        steps = distances(board, [hole])
    return sorted(range(len(board)), key=steps.__getitem__)


def line_step(board: Board) -> Cell | None:
    """The step of the grid along which all the holes lie in one line, if there is one."""
    if not (layout := board.layout):
        return None
    (x, y), (x2, y2) = layout.cells[0], layout.cells[-1]
    far = max(abs(x2 - x), abs(y2 - y), 1)
    dx, dy = (x2 - x) // far, (y2 - y) // far
    straight = all((a - x) * dy == (b - y) * dx for a, b in layout.cells)
    return (dx, dy) if (dx, dy) in layout.steps and straight else None


def connected(board: Board, links: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The sets of holes that the links join."""
    leader = list(range(len(board)))

    def find(hole: int) -> int:
        while leader[hole] != hole:
            leader[hole] = leader[leader[hole]]
            hole = leader[hole]
        return hole

    for first, second in links:
        leader[find(first)] = find(second)
    found: dict[int, list[int]] = {}
    for hole in range(len(board)):
        found.setdefault(find(hole), []).append(hole)
    return list(found.values())


def pieces(board: Board) -> list[list[int]]:
    """The sets of holes that no jump connects with each other."""
    return connected(board, ((jump[0], other) for jump in board.jumps for other in jump[1:]))
