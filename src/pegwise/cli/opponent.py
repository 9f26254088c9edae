"""Duotaire against the engine, in the terminal."""

import sys
from argparse import Namespace

from pegwise.cli.output import Exit, print_lines, wants_colour
from pegwise.core.errors import IllegalMoveError, InputError
from pegwise.core.moves import Move, rejoined, replay
from pegwise.core.notation import Notation
from pegwise.core.puzzle import Puzzle
from pegwise.formats.moves import numberings, read_moves
from pegwise.render.boards import draw_position
from pegwise.topics.duotaire.game import DuotaireEngine, chosen_turn


def play(args: Namespace, puzzle: Puzzle, notation: Notation) -> int:
    board, pegs = puzzle.board, puzzle.start
    engine = DuotaireEngine(board, multihop=args.multihop, budget=args.budget)
    print("Whoever cannot move loses. Type a move, ? to list them, or q to stop.")
    yours = not args.engine_first
    while True:
        picture = draw_position(board, pegs, colour=wants_colour(args), notation=notation)
        print_lines(["", *picture, ""])
        legal = list(engine.moves(pegs))
        if not legal:
            print("You cannot move: the engine wins." if yours else "It cannot move: you win.")
            return Exit.DONE
        position = Puzzle(board, pegs)
        move = _ask(position, legal, notation) if yours else _choose(engine, pegs, notation)
        if move is None:
            return Exit.DONE
        pegs, yours = replay(position, [move]), not yours


def _choose(engine: DuotaireEngine, pegs: frozenset[str], notation: Notation) -> Move | None:
    found, move = chosen_turn(engine, pegs)
    guess = f" It is a guess: the {found.limit} limit was reached." if found.limit else ""
    print(f"The engine plays {notation.rewrite(str(move))}.{guess}")
    return move


def _ask(position: Puzzle, legal: list[Move], notation: Notation) -> Move | None:
    # A slip of the finger must not be taken for a move in some other numbering.
    numbering = numberings(position.board, notation)[:1]
    while True:
        print("Your move: ", end="", flush=True)
        line = sys.stdin.readline()
        if not line or line.strip().lower() in ("q", "quit"):
            print()
            return None
        try:
            if line.strip() in ("", "?"):
                print(", ".join(map(notation.move, legal)))
                continue
            moves = read_moves(line, position.board, numbering, lambda _: position).moves
            replay(position, moves)
        except (InputError, IllegalMoveError) as error:
            print(f"Not a legal move: {notation.rewrite(str(error))}.")
            continue
        joined = rejoined(moves)
        if len(joined) == 1 and joined[0] in legal:
            return joined[0]
        print("That is more than one turn.")
