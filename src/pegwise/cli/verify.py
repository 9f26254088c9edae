"""`pegwise verify`."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from functools import partial
from typing import TYPE_CHECKING, Any

from pegwise.checker.results import Search, Verdict, check_result, leaving, limit_fault
from pegwise.cli import options
from pegwise.cli.output import TRUTH_CODES, complain, draw, print_json, print_lines
from pegwise.cli.progress import best_effort
from pegwise.core.budget import Clock
from pegwise.core.errors import InputError
from pegwise.core.goals import FewestPegs
from pegwise.core.moves import Move, count_jumps
from pegwise.core.named import is_board_name
from pegwise.core.notation import LETTERS, Notation, notation_named
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.core.wording import plural
from pegwise.formats.documents import field_in
from pegwise.formats.moves import read_move_strings
from pegwise.formats.reading import blaming
from pegwise.formats.results import catalog_in, result_in, saved_document
from pegwise.solving.verification import Check, catalog_check, check_list, run_check, verify_moves

if TYPE_CHECKING:
    from pegwise.checker.armies.results import Army

_NO_CLAIMS = ("format", "reason", "seed", "name", "title", "comment")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--independent",
        action="store_true",
        help="check exhaustion, optima and lower bounds without the search kernels",
    )
    options.add_output(parser, drawing=True, unanswered={"valid": None})
    options.add_puzzle(parser, "RESULT|PUZZLE", moves="moves to check on PUZZLE")
    options.add_budget(parser)


def run(args: Namespace) -> int:
    subject: Result | Army | None
    if args.moves is None:
        verdict, subject, notation = _check_document(args)
    else:
        setup = options.setup_from(args)
        verdict, notation = verify_moves(setup.opening, setup.moves), setup.notation
        subject = Result(setup.opening, "solved", setup.moves, reason=verdict.reason)
    word = {True: "Valid", False: "Invalid", None: "Unknown"}[verdict.valid]
    code = TRUTH_CODES[verdict.valid]
    if args.json:
        print_json(verdict.to_json())
    else:
        print_lines([f"{word}. {notation.rewrite(verdict.reason)}"])
    if verdict and subject:
        draw(args, subject, notation)
    elif args.output:
        complain("only what is valid is drawn", code)
    return code


def _check_document(args: Namespace) -> tuple[Verdict, Result | Army | None, Notation]:
    named = is_board_name(args.source) and not os.path.exists(args.source)
    if named or any(getattr(args, name) for name in options.PUZZLE_OPTIONS):
        raise InputError("give --moves to check on this puzzle, or give just a saved JSON result")
    clock = Clock(args.budget)
    with blaming(args.source):
        document = saved_document(args.source)
    if "problems" in document and "status" not in document:
        return _check_catalog(args, document, clock)
    subject: Result | Army
    fewest = listed = None
    with blaming(args.source):
        if "desert" in document:
            from pegwise.checker.armies.results import verify_army
            from pegwise.topics.armies.reading import army_in, copy_fault

            subject, read = army_in(document), {"target", "puzzle", "moves"}
            verdict = verify_army(subject, budget=clock.rest())
            fault = None if verdict.valid is False else copy_fault(subject, document)
        else:
            subject, read = result_in(document), {"satisfiable"}
            if "puzzle" not in document:  # its fields stand beside the result's
                read |= {"grid", "holes", "jumps", "start", "goal"}
            fault = _circuit_fault(subject, document) or _rating_fault(document)
            if "fewest_pegs_game" in document:  # a hint, whose limit may be for any part of it
                fault = fault or limit_fault(subject.limit)
                subject = result_in(document | {"limit": None})
                fewest = _fewest_pegs_in(document, subject.puzzle) if args.independent else None
                read |= {"fewest_pegs", "fewest_pegs_game"} if fewest else set()
            elif "complete" in document:  # a list, whose limit may be for its later solutions
                fault = fault or limit_fault(subject.limit)
                subject = result_in(document | {"limit": None}) if subject.moves else subject
                listed = _listed_in(document, subject.puzzle)
                read |= {"solutions", "complete"}
    notation = LETTERS
    if isinstance(subject, Result):
        notation = notation_named(args.notation, subject.puzzle.board)
        if args.output:
            from pegwise.render.pictures.canvases import check_drawable

            check_drawable(subject.puzzle.board)  # refused now, rather than after the work
        if not fault:
            check = partial(check_result, subject)
            if fewest:
                check = partial(_check_hint, subject, fewest, document["fewest_pegs"])
            elif listed is not None:
                complete = field_in(document, "complete", bool, False)
                check = partial(check_list, subject, listed, complete)
            verdict = _run(args, check, clock)
    if fault:
        return Verdict(False, fault), subject, notation
    # Whatever else a document says, such as a circuit's assignment, may be a claim too.
    return leaving(verdict, _others(document, *read, *subject._fields)), subject, notation


def _check_catalog(
    args: Namespace, document: dict[str, Any], clock: Clock
) -> tuple[Verdict, None, Notation]:
    if args.output:
        raise InputError("--output: a catalog is drawn by `pegwise catalog`")
    with blaming(args.source):
        board, problems = catalog_in(document)
    notation = notation_named(args.notation, board)
    verdict = _run(args, catalog_check(board, problems), clock)
    others = _others(document, "grid", "holes", "problems", *["jumps"] * (not board.layout))
    for place, entry in enumerate(document["problems"] or ()):
        unread = _others(entry, "vacate", "finish", *(set(Result._fields) - {"puzzle"}))
        others += [f"problems[{place}].{name}" for name in unread]
    return leaving(verdict, others), None, notation


def _run(args: Namespace, check: Check, clock: Clock) -> Verdict:
    return best_effort(args, run_check, check, independent=args.independent, budget=clock.rest())


def _others(fields: dict[str, Any], *read: str) -> list[str]:
    known = {*read, *_NO_CLAIMS}
    return [name for name, value in fields.items() if name not in known and value is not None]


def _listed_in(document: dict[str, Any], puzzle: Puzzle) -> list[tuple[Move, ...]]:
    listed = field_in(document, "solutions", list, [])
    if not all(isinstance(moves, list) for moves in listed):
        raise InputError('each of the "solutions" must be a list of moves')
    return [read_move_strings(moves, puzzle.board) for moves in listed]


def _fewest_pegs_in(hint: dict[str, Any], puzzle: Puzzle) -> Result | None:
    """A hint's claim of the fewest pegs that can still be left, if it makes one."""
    if field_in(hint, "fewest_pegs", int) is None:
        return None
    moves = read_move_strings(field_in(hint, "fewest_pegs_game", list, []), puzzle.board)
    return Result(Puzzle(puzzle.board, puzzle.start, FewestPegs()), "solved", moves, optimal=True)


def _check_hint(result: Result, fewest: Result, pegs: int, clock: Clock, search: Search) -> Verdict:
    if pegs != len(fewest.puzzle.start) - count_jumps(fewest.moves):
        return Verdict(False, 'The "fewest_pegs" are not what its "fewest_pegs_game" leaves.')
    if (verdict := check_result(result, clock, search)).valid is False:
        return verdict
    second = check_result(fewest, clock, search)
    if second.valid is False:
        return Verdict(False, f'In "fewest_pegs_game": {second.reason}')
    if second:
        reason = f"{verdict.reason} No game leaves fewer than {plural(pegs, 'peg')}."
        return Verdict(verdict.valid, reason, verdict.unchecked)
    reason = f"{verdict.reason} A limit was reached before the fewest pegs were confirmed."
    return leaving(Verdict(None, reason, verdict.unchecked), ["fewest_pegs"])


def _circuit_fault(result: Result, document: dict[str, Any]) -> str | None:
    """The JSON lacks the formula, so its fields can only be held against each other."""
    satisfiable = field_in(document, "satisfiable", bool)
    if satisfiable is None:
        return None
    if satisfiable != (result.status == "solved"):
        return f'The result says {result.status}, which its "satisfiable" contradicts.'
    if not satisfiable and document.get("assignment") is not None:
        return "The formula is said to be unsatisfiable, yet there is an assignment."
    return None


def _rating_fault(document: dict[str, Any]) -> str | None:
    """For a generated puzzle, which is not rated again."""
    if "complete" in document:  # its "solutions" are a list
        return None
    chance, solutions = field_in(document, "chance", float), field_in(document, "solutions", int)
    if document.get("status") == "solved" and solutions is not None and solutions < 1:
        return "The puzzle is solved, yet is said to have no solutions."
    if chance is None:
        return None
    if not 0 <= chance < 2:  # an estimate may pass 1 by a little
        return "The chance is no probability."
    try:
        from pegwise.topics.play.rating import Rating
    except ImportError:  # with no kernels; the difficulty is named as unchecked in any case
        return None
    if document.get("difficulty") not in (None, due := Rating(chance, False, 1).difficulty):
        return f"With that chance the difficulty is {due}, which is not the one stated."
    return None
