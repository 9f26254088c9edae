"""`pegwise solve`."""

from argparse import ArgumentParser, Namespace

from pegwise.cli import options
from pegwise.cli.output import NO_RESULT, print_result
from pegwise.cli.progress import best_effort
from pegwise.core.errors import InputError
from pegwise.solving.solver import solve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--shortest", action="store_true", help="find the fewest moves, proved")
    parser.add_argument("--steps", action="store_true", help="draw the board after each move")
    parser.add_argument("--all", action="store_true", help="list every solution, one a line")
    parser.add_argument("--limit", metavar="N", type=int, help="with --all: stop after N")
    options.add_output(parser, drawing=True, unanswered=NO_RESULT)
    options.add_puzzle(parser)
    options.add_budget(parser)


def run(args: Namespace) -> int:
    if args.limit is not None and not (args.all and args.limit > 0):
        raise InputError("--limit goes with --all, and takes a number from 1")
    if args.all and (args.steps or args.output):
        raise InputError("--all lists solutions as text; --steps and --output draw just one")
    if args.all:
        args.unanswered = {**NO_RESULT, "solutions": [], "complete": False}
    setup = options.setup_from(args)
    result = best_effort(args, solve, setup.position(), shortest=args.shortest)
    if args.all:
        from pegwise.cli.listing import print_all

        return print_all(args, result, setup.notation)
    return print_result(args, result, setup.notation)
