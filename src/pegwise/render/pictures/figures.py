"""Boards with something written on them: proofs, maps, purges and circuits."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping

from pegwise.core.board import Board
from pegwise.core.holes import parse_hole
from pegwise.core.moves import Move, triples_of
from pegwise.core.puzzle import Puzzle
from pegwise.core.symmetry import board_symmetries
from pegwise.engine.purges import central_square_purges
from pegwise.render.exhibits import Exhibit
from pegwise.render.maps import NEVER, Map, is_of_holes
from pegwise.render.marks import start_letters
from pegwise.render.pictures import style
from pegwise.render.pictures.canvases import canvas_of
from pegwise.render.pictures.canvases.canvas import PEG_RADIUS, STEP, Canvas
from pegwise.render.pictures.canvases.grid import GridCanvas
from pegwise.render.pictures.sheet import (
    LETTER,
    Panel,
    View,
    element,
    number,
    paragraph,
    shared,
    stack,
    table,
    text,
)
from pegwise.solving.catalog import Catalog
from pegwise.topics.circuits.circuit import Box

_STRIP, _MOST_STRIPS = 1400, 8
_DEEPEST = ("#56b4e9", "#e69f00")
_NUMBERED_FROM = 9  # pixels from hole to hole


def proof_figure(view: View, puzzle: Puzzle, shown: list[Exhibit]) -> tuple[Panel, list[str]]:
    """A board for each exhibit that marks one, and the notes of the others."""
    notation = view.notation
    canvas = canvas_of(puzzle.board, most=1100, named=notation, tight=view.bare)
    marked = [exhibit for exhibit in shown if exhibit.labels or exhibit.colours]
    panels = _key(view, canvas) * any(exhibit.labels for exhibit in marked)
    for exhibit in view.chosen(marked or [Exhibit([])]):
        tints = canvas.tints({hole: style.TINTS[k] for hole, k in exhibit.colours.items()})
        if exhibit.labels:
            pegs = canvas.dots(puzzle.start, PEG_RADIUS - 1, style.PEG)
            pegs += canvas.labels(exhibit.labels, puzzle.start)
        else:
            pegs = canvas.holes() + canvas.pegs(puzzle.start, start_letters(puzzle.goal))
            pegs += canvas.overlay(puzzle.goal)
        board = canvas.panel(canvas.slab, tints, canvas.goal(puzzle.goal), pegs)
        words = paragraph(map(notation.rewrite, exhibit.notes), max(board.width, 420), 13)
        panels.append(view.captioned(board, words, 8))
    notes = [note for exhibit in shown if exhibit not in marked for note in exhibit.notes]
    return table(panels, 32), list(map(notation.rewrite, notes))


def _key(view: View, canvas: Canvas) -> list[Panel]:
    """The holes' numbers, if they have any, for figures that write something else on them."""
    if view.panel or not (numbers := canvas.numbers()):
        return []
    board = canvas.panel(canvas.slab, numbers)
    return [view.captioned(board, paragraph(["The numbers of the holes"], board.width, 13), 8)]


def maps_figure(view: View, board: Board, maps: Iterable[Map]) -> Panel:
    """Each figure lies on a tint that deepens with it: blue for plus, and amber for minus."""
    canvas = canvas_of(board, 36, 1100, named=view.notation, tight=view.bare)
    panels = _key(view, canvas)
    for title, labels in view.chosen([each for each in maps if is_of_holes(board, each[1])]):
        figures = {hole: label for hole, label in labels.items() if label != NEVER}
        values = {hole: int(re.sub(r"^\d+-", "", label)) for hole, label in figures.items()}
        most = max([1, *map(abs, values.values())])
        tints = {
            hole: style.blend(style.WHITE, _DEEPEST[value < 0], abs(value) / most)
            for hole, value in values.items()
        }
        never = canvas.crosses([hole for hole in labels if hole not in figures])
        ground = canvas.ground if len(labels) < len(board) else canvas.slab
        drawn = canvas.panel(ground, canvas.tints(tints), canvas.labels(figures), never)
        panels.append(view.captioned(drawn, paragraph([title], max(drawn.width - 30, 240), 13), 4))
    return table(panels, 24)


def catalog_figure(view: View, found: Catalog) -> Panel:
    """A board for each vacancy, with the verdict on each finish."""
    board, turns = found.board, board_symmetries(found.board)
    canvas = canvas_of(board, 36, 1100, named=view.notation, tight=view.bare)
    panels = _key(view, canvas)
    for vacate in view.chosen(list(dict.fromkeys(problem.vacate for problem in found.problems))):
        empty = board.index(vacate)
        keeping = [turn for turn in turns if turn[empty] == empty]
        results = {
            board.holes[turn[board.index(problem.finish)]]: problem.result
            for problem in found.problems
            if problem.vacate == vacate
            for turn in keeping
        }
        solved = {hole: result for hole, result in results.items() if result.status == "solved"}
        labels = {hole: "?" for hole, result in results.items() if result.status == "unknown"}
        labels |= {
            hole: str(len(result.moves)) for hole, result in solved.items() if result.shortest
        }
        drawn = canvas.panel(
            canvas.slab,
            canvas.disc(vacate, 18, stroke=style.MOVER, stroke_width=3),
            canvas.dots(solved.keys(), PEG_RADIUS - 1, style.PEG),
            canvas.labels(labels, solved.keys()),
            canvas.crosses(h for h, result in results.items() if result.status == "impossible"),
        )
        words = paragraph([f"Vacate {view.notation.label(vacate)}"], drawn.width - 16, 13)
        panels.append(view.captioned(drawn, words, 4))
    return table(panels, 24)


def purges_figure(view: View, puzzle: Puzzle, side: int) -> Panel:
    """The tiling of an odd square. Each purge has its number; the tints only tell 3 from 6."""
    (canvas,) = view.chosen(
        [GridCanvas(puzzle.board, most=1100, named=view.notation, tight=view.bare)]
    )
    first, purges = central_square_purges(side)
    (left, top), patches, numbers = puzzle.board.cells[0], [], []
    for count, purge in enumerate(purges, 1):
        cells = sorted((left + x, top + y) for x, y in map(parse_hole, purge.pegs))
        (x, y), (x2, y2) = canvas.place(cells[0]), canvas.place(cells[-1])
        box = {"x": x - 17, "y": y - 17, "width": x2 - x + 34, "height": y2 - y + 34}
        patches.append(element("rect", **box, rx=12, fill=style.TINTS[len(cells) == 3]))
        if canvas.pixels >= _NUMBERED_FROM:
            size = min(20, 32 / len(str(count)) / LETTER)
            numbers.append(text(str(count), ((x + x2) / 2, (y + y2) / 2), size))
    path = [puzzle.board.holes[y * side + x] for x, y in map(parse_hole, first.holes)]
    arrow = canvas.arrow(triples_of(puzzle.board, [Move(*path)]))
    return canvas.panel(canvas.slab, *patches, canvas.goal(puzzle.goal), arrow, *numbers)


def circuit_figure(view: View, puzzle: Puzzle, boxes: list[Box], ports: Mapping[str, str]) -> Panel:
    """Each gadget in a frame with its name, and the names of some holes.

    A circuit is far wider than high, so it is cut into strips, like music into staves.
    """
    board = puzzle.board
    columns, rows = max(board.cells)[0] + 1, board.cells[-1][1] + 1
    wanted = round(math.sqrt(columns / rows) / 1.2) if columns > 80 else 1
    strips = min(max(wanted, 1), _MOST_STRIPS)
    canvas = GridCanvas(board, 32, _STRIP * strips)
    size = 12 * STEP / canvas.pixels
    frames, names, lowest = [], [], 0.0
    for name, (left, top, right, bottom) in boxes:
        x, y = canvas.place((left - 0.9, top - 0.8))
        x2, y2 = canvas.place((right + 0.9, bottom + 0.8))
        lowest = max(lowest, y2 * canvas.pixels / STEP)
        tint = style.TINTS[1 if name.startswith("choice") else 2 if "crossover" in name else 0]
        box = {"x": x, "y": y, "width": x2 - x, "height": y2 - y, "rx": STEP / 2}
        look = {"fill": style.blend(style.PAPER, tint, 0.3), "stroke": tint}
        frames.append(element("rect", **box, **look, stroke_width=size / 10))
        fitted = min(size, max((x2 - x) / len(name) / LETTER, 0.7 * size))
        names.append(_tag(name, ((x + x2) / 2, y - fitted / 3), fitted, tint))
    names += [_tag(name, canvas.at(hole), size, style.PAPER) for hole, name in ports.items()]
    pegs = canvas.pegs(puzzle.start)
    whole = canvas.panel(*frames, canvas.ground, pegs, *names, canvas.goal(puzzle.goal))
    definition, used = shared(whole.at(32, 20))
    width, height = (whole.width + 64) / strips, max(whole.height, lowest) + 28
    windows = [f"{number(k * width)} 0 {number(width)} {number(height)}" for k in range(strips)]
    cut = (
        element("svg", used, width=width, height=height, viewBox=w) for w in view.chosen(windows)
    )
    figure = stack(Panel(width, height, strip) for strip in cut)
    return Panel(figure.width, figure.height, definition + figure.markup)


def _tag(words: str, at: tuple[float, float], size: float, colour: str) -> str:
    width, height = size * (LETTER * len(words) + 1), 1.4 * size
    box = {"x": at[0] - width / 2, "y": at[1] - height / 2, "width": width, "height": height}
    return element("rect", **box, rx=height / 2, fill=colour) + text(words, at, size)
