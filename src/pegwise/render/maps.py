"""An analysis as maps of the board."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from pegwise.core.board import Board
from pegwise.core.holes import parse_hole
from pegwise.core.moves import jump_of
from pegwise.core.notation import Notation
from pegwise.render.boards import draw_labels, has_rows, wrapped

if TYPE_CHECKING:
    from pegwise.topics.analysis.analyze import Analysis
    from pegwise.topics.analysis.quantities import Range

_WAYS = {(1, 0): "right", (-1, 0): "left", (0, 1): "down", (0, -1): "up"}


Map = tuple[str, dict[str, str]]
"""A title, and a figure for each hole that has one."""

NEVER = "x"


def analysis_lines(found: Analysis, notation: Notation) -> Iterator[str]:
    yield from wrapped(heading(found))
    yield from map_lines(found.puzzle.board, analysis_maps(found), notation)


def map_lines(board: Board, maps: Iterable[Map], notation: Notation) -> Iterator[str]:
    for title, labels in maps:
        if is_of_holes(board, labels):
            yield from ("", title, *draw_labels(board, labels, None, notation))
        else:
            entries = (f"{notation.rewrite(jump)}:{label}" for jump, label in labels.items())
            yield from ("", title, *wrapped(" ".join(entries)))


def is_of_holes(board: Board, labels: Mapping[str, str]) -> bool:
    """On a graph, a map of jumps is a list of them."""
    return all(name in board for name in labels)


def analysis_maps(found: Analysis) -> Iterator[Map]:
    yield (
        f"Landscape: the fewest jumps that fill a hole, or (minus) empty it; {NEVER} for never",
        _numbers(found.landscape),
    )
    if found.solvable is False:
        return
    yield "Joint landscape: the same, in a solution", _numbers(found.joint_landscape)
    yield (
        "External height: the most jumps after which a solution has a peg there",
        _numbers(found.external_height),
    )
    for title, ranges in [
        ("Load: pegs that land there", found.load),
        ("Call: pegs that are taken there", found.call),
        ("Tension: pegs that jump from there", found.tension),
    ]:
        yield f"{title}, least to most", _spans(ranges)
    yield from jump_maps(found.puzzle.board, "Uses, least to most, of the jump", found.uses)


def jump_maps(board: Board, title: str, ranges: Mapping[str, Range]) -> Iterator[Map]:
    """A map for each direction, with each jump's figure on the hole that it starts from."""
    if not board.layout and has_rows(board):
        yield from _solid_jump_maps(board, title, ranges)
        return
    if not board.layout:  # no directions, so the jumps are listed by name
        yield f"{title} from one hole to another", _spans(ranges)
        return
    by_step: dict[tuple[int, int], dict[str, Range]] = {s: {} for s in board.layout.steps}
    for jump, pair in ranges.items():
        (x, y), (x2, y2) = map(parse_hole, jump.split("-"))
        by_step[(x2 - x) // 2, (y2 - y) // 2][jump.split("-")[0]] = pair
    for (dx, dy), figures in by_step.items():
        # The triangular grid is stored sheared: a column runs down to the left.
        across = -dy if board.grid == "triangular" and not dx else dx
        way = " and ".join(_WAYS[step] for step in ((0, dy), (across, 0)) if any(step))
        if figures:
            yield f"{title} {way} from each hole", _spans(figures)


def _solid_jump_maps(board: Board, title: str, ranges: Mapping[str, Range]) -> Iterator[Map]:
    from pegwise.core.solids import places, solid_sizes

    sizes = solid_sizes(board) or ()
    at, ways = places(sizes), [*_WAYS.values(), "to later layers", "to earlier layers"]
    by_way: dict[str, dict[str, Range]] = {way: {} for way in ways}
    for jump in board.jumps:
        if (name := str(jump_of(board, jump))) in ranges:
            steps = [b - a for a, b in zip(at[jump[0]], at[jump[1]], strict=True)]
            axis = next(axis for axis, step in enumerate(steps) if step)
            back = steps[axis] % sizes[axis] != 1
            by_way[ways[2 * axis + back]][board.holes[jump[0]]] = ranges[name]
    for way, figures in by_way.items():
        if figures:
            yield f"{title} {way} from each hole", _spans(figures)


def heading(found: Analysis) -> str:
    kind = (
        "Exact values, over all solutions."
        if found.exact
        else "Bounds from the linear model, not exact values: the truth lies within each range, "
        "at least as far from 0 as each landscape, and no higher than each external height."
    )
    solvable = {
        True: "",
        False: " The puzzle has no solution, so only the landscape has a meaning.",
        None: " Whether the puzzle has any solution is not known.",
    }[found.solvable]
    cut = f" The {found.limit} limit cut the work short." if found.limit else ""
    return kind + solvable + cut


def _numbers(values: Mapping[str, int | None]) -> dict[str, str]:
    return {hole: NEVER if value is None else str(value) for hole, value in values.items()}


def _spans(ranges: Mapping[str, Range]) -> dict[str, str]:
    return {hole: str(a) if a == b else f"{a}-{b}" for hole, (a, b) in ranges.items()}
