"""Which picture each kind of value gets."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from pegwise.checker.armies.results import Army, whole_scene
from pegwise.core.board import Board
from pegwise.core.errors import InputError, wrong_type
from pegwise.core.given import as_puzzle
from pegwise.core.goals import FewestPegs
from pegwise.core.holes import hole_name
from pegwise.core.moves import join_jumps
from pegwise.core.notation import LETTERS, NotationName, notation_named
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.core.wording import plural
from pegwise.engine.line.boards import word_puzzle
from pegwise.engine.line.fewest import LineSolution
from pegwise.engine.purges import solve_central_square
from pegwise.render.answers import headline
from pegwise.render.boards import caption
from pegwise.render.exhibits import exhibits
from pegwise.render.maps import analysis_maps, heading
from pegwise.render.pictures import figures
from pegwise.render.pictures.canvases import check_drawable
from pegwise.render.pictures.picture import Picture
from pegwise.render.pictures.scenes import Scene, puzzle_page, start_page, steps_page
from pegwise.render.pictures.sheet import View, check_panel, page
from pegwise.solving.catalog import Catalog
from pegwise.topics.analysis.analyze import Analysis
from pegwise.topics.armies.wording import army_sentence
from pegwise.topics.circuits.circuit import Circuit, Gadget, gadget_boxes
from pegwise.topics.play.generate import Generated
from pegwise.topics.play.rating import rating_sentence

if TYPE_CHECKING:
    from pegwise.topics.analysis.thickness import Thickness

    Subject = (
        Board
        | Puzzle
        | Result
        | Catalog
        | Analysis
        | Thickness
        | LineSolution
        | Army
        | Circuit
        | Gadget
        | Generated
    )

MAX_PICTURE_CELLS = 200


def picture(
    subject: Subject | str,
    *,
    notation: NotationName | None = None,
    bare: bool = False,
    panel: int | None = None,
) -> Picture:
    """A `Picture` of `subject`, a board, a puzzle or an answer, to `save` as an image or as HTML.

    `notation` says how holes are named, where the picture names them. `bare` leaves out titles
    and captions, and crops it tight. `panel` draws one board of a sheet, counted from 1. Raises
    `InputError` for a board that is too large, or a panel that the sheet does not
    have, and `TypeError` for a value that has no picture.

    >>> from pegwise import load, solve
    >>> picture(solve(load("triangle:5")), bare=True, panel=1).svg()[:4]
    '<svg'
    """
    subject = as_puzzle(subject) if isinstance(subject, str) else subject
    if panel is not None and (isinstance(panel, bool) or not isinstance(panel, int)):
        raise wrong_type("panel", "a whole number", panel)
    holder = getattr(subject, "puzzle", subject) if notation else None
    board = getattr(holder, "board", holder)
    named = notation_named(notation, board) if isinstance(board, Board) else LETTERS
    drawn = picture_in(View(named, bare, panel), subject)
    if panel is not None:
        check_panel(panel)
        drawn.svg()  # only the drawing tells how many there are
    return drawn


def picture_in(view: View, subject: Subject) -> Picture:
    drawn = _picture(view, subject)
    drawn._view, drawn._subject = view, subject
    return drawn


def _picture(view: View, subject: Subject) -> Picture:
    """It is given partials, which pickle as closures do not."""
    match subject:
        case Board():
            check_drawable(subject)
            empty = Puzzle(subject, ())
            return Picture(partial(start_page, view, Scene(caption(empty)[0], (), empty)))
        case Puzzle():
            check_drawable(subject.board)
            return Picture(partial(puzzle_page, view, subject))
        case Generated():  # it is there to be played, so its solution stays hidden
            check_drawable(subject.puzzle.board)
            notes = [f"Seed {subject.seed}. {rating_sentence(subject.rating)}"]
            return Picture(partial(puzzle_page, view, subject.puzzle, notes))
        case Result():
            check_drawable(subject.puzzle.board)
            return _result(view, subject)
        case Catalog():
            check_drawable(subject.board)
            return Picture(partial(_catalog, view, subject))
        case Analysis():
            check_drawable(subject.puzzle.board)
            return Picture(partial(_analysis, view, subject))
        case LineSolution():
            return _steps(view, _line(subject))
        case Army():
            return _steps(view, _army(subject))
        case Circuit():
            check_drawable(subject.puzzle.board)
            return Picture(partial(_circuit, view, subject))
        case Gadget():
            return Picture(partial(_gadget, view, subject))
    from pegwise.topics.analysis.thickness import Thickness  # last, since it loads HiGHS

    if isinstance(subject, Thickness):
        check_drawable(subject.board)
        jump = view.notation.rewrite(subject.jump)
        title = f"{jump} is made {plural(subject.thickness, 'time')}"
        puzzle = Puzzle(subject.board, subject.start, FewestPegs())
        return _steps(view, Scene(title, [], puzzle, subject.moves))
    raise wrong_type("subject", "a board, a puzzle or an answer that has a picture", subject)


def _steps(view: View, scene: Scene) -> Picture:
    return Picture(partial(steps_page, view, scene), scene)


def _result(view: View, result: Result) -> Picture:
    puzzle, title = result.puzzle, headline(result)
    lines = [f"{caption(puzzle, view.notation)[1]}.", view.notation.rewrite(result.reason)]
    ending = title if result.status == "solved" else Scene.ending
    scene = Scene(title, lines, puzzle, result.moves, ending=ending)
    if result.proof:
        return Picture(partial(_proof, view, scene, result.proof))
    usual = puzzle.board.layout and puzzle.goal.plain
    if result.moves and usual and result.moves == solve_central_square(puzzle):
        return Picture(partial(_purges, view, scene), scene)
    return _steps(view, scene)


def _proof(view: View, scene: Scene, proof: Proof) -> str:
    figure, notes = figures.proof_figure(view, scene.puzzle, exhibits(scene.puzzle, proof))
    notes.append("Dark discs are the pegs at the start.")
    if proof.kind == "peg-class":
        notes += ["The class is shaded.", *scene.marks_key(view)]
    return page(view, scene.title, figure, scene.lines, notes)


def _purges(view: View, scene: Scene) -> str:
    figure = figures.purges_figure(view, scene.puzzle, math.isqrt(len(scene.puzzle.board)))
    key = "After the jump shown, each purge in turn clears its three or six pegs."
    return page(view, scene.title, figure, scene.lines, [key])


def _catalog(view: View, found: Catalog) -> str:
    key = [
        "The ringed hole starts empty. The last peg can stand where a disc is, and cannot where a "
        "cross is. Other vacancies are the same as one of these, by symmetry."
    ]
    results = [problem.result for problem in found.problems]
    if counted := [result for result in results if result.shortest and result.status == "solved"]:
        proved = all(result.optimal for result in counted)
        key.append(f"A number is the fewest moves {'possible' if proved else 'found'}.")
    if any(result.status == "unknown" for result in results):
        key.append("A question mark is for a problem that was not decided.")
    return page(view, "From one vacancy to one peg", figures.catalog_figure(view, found), below=key)


def _analysis(view: View, found: Analysis) -> str:
    maps = figures.maps_figure(view, found.puzzle.board, analysis_maps(found))
    goal = caption(found.puzzle, view.notation)[1]
    return page(view, "Analysis", maps, [f"{goal}.", heading(found)])


def _line(found: LineSolution) -> Scene:
    if len(found.word) > MAX_PICTURE_CELLS:
        raise InputError(f"a picture of a line takes at most {MAX_PICTURE_CELLS} cells")
    start = word_puzzle(found.word, found.infinite)
    puzzle, names = Puzzle(start.board, start.start, FewestPegs()), start.board.holes
    jumps = ((names[a + found.infinite], names[b + found.infinite]) for a, b in found.jumps)
    title = f"The fewest left is {plural(found.pegs_left, 'peg')}"
    return Scene(title, [], puzzle, join_jumps(jumps), named=False)


def _army(army: Army) -> Scene:
    puzzle, moves, sand = whole_scene(army)
    if army.status == "impossible":  # not even every peg there is room for would do
        board = puzzle.board
        room = set(board.holes) - {hole_name(*cell) for cell in sand}
        puzzle = Puzzle(board, room, puzzle.goal)
    title = f"An army of {plural(len(army.pegs), 'peg')}" if army.pegs else army.status.capitalize()
    return Scene(title, [army_sentence(army)], puzzle, moves, sand, named=False)


def _circuit(view: View, circuit: Circuit) -> str:
    puzzle = circuit.puzzle
    boxes = [(name.removeprefix("dual-"), box) for name, box in gadget_boxes(circuit)]
    figure = figures.circuit_figure(view, puzzle, boxes, {})
    lines = [
        "Signals run from left to right, strip after strip, each value on a pair of wires. "
        "A peg can reach the ring exactly if the formula is satisfiable."
    ]
    return page(view, "A formula as a board", figure, lines, [caption(puzzle)[0]])


def _gadget(view: View, gadget: Gadget) -> str:
    ports = {hole: name for name, hole in [*gadget.inputs.items(), *gadget.outputs.items()]}
    puzzle = Puzzle(gadget.board, gadget.pegs)
    figure = figures.circuit_figure(view, puzzle, gadget_boxes(gadget), ports)
    return page(view, gadget.name, figure, [gadget.behaviour])
