"""`pegwise play`."""

import sys
import threading
import webbrowser
from argparse import ArgumentParser, Namespace

from pegwise.cli import options
from pegwise.cli.output import Exit, print_json, print_lines
from pegwise.cli.watchdog import watchdog
from pegwise.core.notation import NOTATIONS
from pegwise.core.puzzle import FORMAT
from pegwise.web.server import PAGE_SECONDS, PORT, serve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help=f"default: {PORT}, or any if that is busy")
    parser.add_argument("--no-browser", action="store_true", help="just print the address")
    options.add_output(parser, unanswered={"url": None})
    options.add_puzzle(parser, default="english")
    options.add_budget(parser, PAGE_SECONDS, memory="1G")
    parser.set_defaults(play=True)


def run(args: Namespace) -> int:
    def ready(address: str) -> None:
        if args.json:
            print_json({"format": FORMAT, "url": address})
        else:
            print_lines([f"The page is at {address}", "Ctrl-C stops it."])
        if not args.no_browser and sys.stdout.isatty():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    setup = options.setup_from(args)
    notation = next((name for name in NOTATIONS if name == setup.notation.name), None)
    try:
        serve(setup.position(), port=args.port, budget=args.budget, ready=ready, notation=notation)
    except KeyboardInterrupt:
        if not watchdog.printed:
            raise
    watchdog.interrupted = False  # Ctrl-C is the way to end a page that is being served
    return Exit.DONE
