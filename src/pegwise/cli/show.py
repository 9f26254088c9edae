"""`pegwise show`."""

from argparse import ArgumentParser, Namespace

from pegwise.cli import options
from pegwise.cli.output import Exit, draw, print_json, print_lines, wants_colour
from pegwise.core.puzzle import FORMAT
from pegwise.render.boards import draw_puzzle


def add_arguments(parser: ArgumentParser) -> None:
    options.add_output(parser, drawing=True, boards=1, unanswered={"puzzle": None})
    options.add_puzzle(parser)
    options.add_budget(parser)


def run(args: Namespace) -> int:
    setup = options.setup_from(args)
    puzzle = setup.position()
    if args.json:
        print_json({"format": FORMAT, "puzzle": puzzle.to_json()})
    else:
        print_lines([draw_puzzle(puzzle, colour=wants_colour(args), notation=setup.notation)])
    draw(args, puzzle, setup.notation)
    return Exit.DONE
