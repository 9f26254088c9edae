"""`pegwise generate`."""

from argparse import ArgumentParser, Namespace
from typing import get_args

from pegwise.cli import options
from pegwise.cli.output import Exit, draw, print_json, print_lines, wants_colour
from pegwise.cli.progress import compute
from pegwise.core.notation import notation_named
from pegwise.render.boards import draw_puzzle, wrapped
from pegwise.topics.play.generate import RANDOM_HOLES, generate
from pegwise.topics.play.rating import Difficulty, rating_sentence


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="BOARD", nargs="?", help="a board's name or file; default: a random one"
    )
    parser.add_argument("--seed", type=int, help="the same seed makes the same puzzle")
    parser.add_argument("--difficulty", choices=get_args(Difficulty), help="default: medium")
    parser.add_argument("--peg-count", metavar="N", type=int, help="start with this many pegs")
    parser.add_argument(
        "--hole-count", metavar="N", type=int, help=f"for a random board; default: {RANDOM_HOLES}"
    )
    options.add_output(parser, drawing=True, boards=1, unanswered={"puzzle": None})
    options.add_reading(parser)
    options.add_budget(parser)


def run(args: Namespace) -> int:
    board = None if args.source is None else options.setup_from(args).opening.board
    sizes = {"pegs": args.peg_count, "holes": args.hole_count}
    grid = None if board else options.grid_from(args)
    made = compute(
        args, generate, board, seed=args.seed, difficulty=args.difficulty, grid=grid, **sizes
    )
    notation = notation_named(args.notation, made.puzzle.board)
    if args.json:
        print_json(made.to_json())
    else:
        sentence = f"Seed {made.seed}. {rating_sentence(made.rating)}"
        picture = draw_puzzle(made.puzzle, colour=wants_colour(args), notation=notation)
        print_lines([picture, "", *wrapped(sentence)])
    draw(args, made, notation)
    return Exit.DONE
