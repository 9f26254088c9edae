"""`pegwise duotaire`."""

import os
import re
from argparse import ArgumentParser, Namespace
from typing import Any

from pegwise.cli import options
from pegwise.cli.output import Exit, print_json, print_lines, remark, wants_colour
from pegwise.cli.progress import ProgressLine, best_effort, compute
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.errors import InputError
from pegwise.core.moves import Move
from pegwise.core.notation import LETTERS, Notation, notation_named
from pegwise.core.puzzle import FORMAT, Puzzle
from pegwise.engine.line.boards import word_puzzle
from pegwise.formats.overrides import Overrides
from pegwise.formats.readers import read
from pegwise.formats.reading import Hints, blaming, format_of
from pegwise.formats.words import TooLong, is_word, parse_word, read_cells
from pegwise.render.boards import MAX_DRAWN_HOLES, draw_position, wrapped
from pegwise.topics.duotaire import searches
from pegwise.topics.duotaire.game import Duotaire, DuotaireEngine, solve_duotaire
from pegwise.topics.duotaire.hunt import find_value

_SEARCHES = ("first_positions", "prefix_classes", "find_value")
_MANY_MOVES, _BYTES_A_MOVE = 100_000, 150


def add_arguments(parser: ArgumentParser) -> None:
    options.add_word(parser, "a file, - for standard input, or any PUZZLE")
    parser.add_argument("--multihop", action="store_true", help="a turn may be several jumps")
    parser.add_argument("--play", action="store_true", help="play against the engine")
    parser.add_argument("--engine-first", action="store_true", help="with --play, let it start")
    options.add_start(parser)
    options.add_reading(parser)
    group = parser.add_argument_group("searches, for single hops on the infinite line")
    group.add_argument(
        "--first-positions", metavar="LENGTH", type=int, help="the first word of each nim-value"
    )
    group.add_argument(
        "--prefix-classes",
        metavar=("PREFIX", "SUFFIX"),
        type=int,
        nargs=2,
        help="count the prefixes that suffixes tell apart, both up to these lengths",
    )
    group.add_argument("--find-value", metavar="N", type=int, help="hunt for a word of this value")
    group.add_argument("--seed", type=int, default=0, help="for --find-value")
    options.add_output(parser, unanswered={"nim_value": None, "first": None, "classes": None})
    options.add_budget(parser)


def run(args: Namespace) -> int:
    asked = [name for name in ("source", *_SEARCHES) if getattr(args, name) is not None]
    if len(asked) != 1:
        raise InputError("give one position or one search; see `pegwise duotaire --help`")
    if args.engine_first and not args.play:
        raise InputError("--engine-first goes with --play")
    if args.play and (args.json or args.source in (None, "-")):
        raise InputError("--play needs a position, and the terminal for itself")
    if args.source is None:
        if args.multihop:
            raise InputError("the searches are for the single-hop game; leave out --multihop")
        return _search(args)
    clock = Clock(args.budget)
    position, notation = _position(args, clock)
    if args.play:
        from pegwise.cli.opponent import play

        if isinstance(position, str):
            position = word_puzzle(position, args.infinite)
            notation = notation_named(args.notation, position.board)
        return play(args, position, notation)
    found: Duotaire[Any]
    with ProgressLine(args.quiet) as progress:
        how = {"multihop": args.multihop, "budget": clock.rest(), "progress": progress}
        if isinstance(position, str):
            found = solve_duotaire(position, infinite=args.infinite, **how)
        else:
            found = DuotaireEngine(position.board, **how).judge(position.start)
    if args.json:
        found = _printable(found, clock)
        puzzle = {} if isinstance(position, str) else {"puzzle": position.to_json()}
        print_json(found.to_json() | puzzle)
    else:
        if not isinstance(position, str) and len(position.board) <= MAX_DRAWN_HOLES:
            board, colour = position.board, wants_colour(args)
            picture = draw_position(board, position.start, colour=colour, notation=notation)
            print_lines([*picture, ""])
        print_lines(wrapped(notation.rewrite(_verdict(found))))
    return Exit.UNKNOWN if found.limit else Exit.DONE


def _printable(found: Duotaire[Any], clock: Clock) -> Duotaire[Any]:
    """A long word may have millions of winning moves, as slow to write as they were to find."""
    try:
        if (moves := len(found.winning_moves or ())) > _MANY_MOVES:
            clock.reserve(_BYTES_A_MOVE * moves)
            clock.expect(clock.elapsed)
    except LimitReached as reached:
        return Duotaire(found.nim_value, None, reached.limit)
    return found


def _position(args: Namespace, clock: Clock) -> tuple[str | Puzzle, Notation]:
    """A word, if the argument or its file is one row of cells; else a puzzle."""
    source = args.source
    shaped = any(getattr(args, name, None) for name in options.PUZZLE_OPTIONS)
    if source == "-" or os.path.isfile(source):
        if not shaped and not format_of(source):
            with blaming(source):
                text = read_cells(source, clock)
                try:
                    return parse_word(text, clock), LETTERS
                except InputError as error:
                    if args.infinite or isinstance(error, TooLong):
                        raise
                    setup = Overrides(notation=args.notation).apply(read(text, Hints()))
                    for guess in setup.guesses:
                        remark(guess)
                    return setup.opening, setup.notation
    elif is_word(source) or re.fullmatch("[01][0-9]+", source):
        if shaped:
            raise InputError("a word is its own start; the options for boards do not apply")
        return parse_word(source), LETTERS
    if args.infinite:
        raise InputError("--infinite is for a word, not a board")
    setup = options.setup_from(args)
    return setup.opening, setup.notation


def _verdict(found: Duotaire[Any]) -> str:
    if found.nim_value is None:
        return f"Unknown: the {found.limit} limit was reached."
    if not found.nim_value:
        return "Nim-value 0: the player to move loses."
    wins = f"Nim-value {found.nim_value}: the player to move wins"
    if found.winning_moves is None:
        return f"{wins}, but the {found.limit} limit was reached before the moves were found."
    listed, more = found.winning_moves[:_MANY_MOVES], len(found.winning_moves) - _MANY_MOVES
    rest = f" and {more:,} more, which --json lists" if more > 0 else ""
    if isinstance(listed[0], Move):
        return f"{wins}, by {', '.join(map(str, listed))}{rest}."
    moves = ", ".join(f"{source} to {target}" for source, target in listed)
    return f"{wins}, by {moves}{rest}. Cells are counted from 0."


def _search(args: Namespace) -> int:
    limit = None
    if args.first_positions is not None:
        found = best_effort(args, searches.first_positions, args.first_positions)
        document, limit = found.to_json(), found.limit
        lines = [f"{v:2}  {w}" + "  (a sum)" * (v in found.sums) for v, w in found.first.items()]
        stopped = f", where {LimitReached(limit)}" if limit else ""
        lines += ["", f"These are all the values of words up to length {found.length}{stopped}."]
    elif args.prefix_classes is not None:
        classes = compute(args, searches.prefix_classes, *args.prefix_classes)
        document = {"format": FORMAT, "classes": classes}
        lines = [f"At least {classes:,} classes of prefixes for each nim-value."]
    else:
        word = compute(args, find_value, args.find_value, seed=args.seed)
        document = {"format": FORMAT, "nim_value": args.find_value, "word": word}
        lines = [word, "", f"Its {len(word)} cells have the nim-value {args.find_value}."]
    print_json(document) if args.json else print_lines(lines)
    return Exit.UNKNOWN if limit else Exit.DONE
