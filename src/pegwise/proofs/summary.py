"""A proof in one sentence."""

from __future__ import annotations

from pegwise.core.moves import legal_jumps
from pegwise.core.proof import Proof
from pegwise.core.puzzle import Puzzle
from pegwise.core.wording import plural

_LEVEL_NAMES = {
    "simple": "the simple quadratic test",
    "flatness": "the quadratic test with flatness",
    "corrections": "the quadratic test with flatness and corrections",
    "joint": "the quadratic test after the forced jumps, with corrections from the joint landscape",
}


def summary(puzzle: Puzzle, proof: Proof) -> str:
    """One sentence, after the plainest reason of all where that applies."""
    if any(legal_jumps(puzzle.board, puzzle.start)):
        return _sentence(proof)
    stuck = "No jump can be made from the start."
    return stuck if proof.kind == "exhaustion" else f"{stuck} {_sentence(proof)}"


def _sentence(proof: Proof) -> str:
    certificate = proof.certificate
    if proof.kind == "rule-of-three":
        return (
            "By the rule of three, every jump changes the number of pegs on each of three colours "
            "by one, and no such changes lead from the start to the goal."
        )
    if proof.kind == "peg-taken":
        return f"The marked peg on {certificate['hole']} has been jumped."
    if proof.kind == "peg-class":
        holes = plural(len(certificate["holes"]), "hole")
        but = "the goal leaves too few pegs in them"
        if to := certificate["to"]:
            but = f"{to} is not one of them"
        return f"The marked peg on {certificate['peg']} can only ever stand in {holes}, and {but}."
    if proof.kind == "lattice":
        modulo = f" modulo {certificate['modulus']}" if certificate["modulus"] else ""
        return f"No jump changes a weighted sum of the pegs{modulo}, yet the start and goal differ."
    if proof.kind == "pagoda":
        return (
            "The holes have weights, a pagoda function, that no jump can gain by, "
            "yet the start is worth less than the goal."
        )
    if proof.kind == "exhaustion":
        return "An exhaustive search found that no game reaches the goal."
    if "finishes" in certificate:
        if not certificate["finishes"]:
            return "No jump changes the position class, and no lone peg has that of the start."
        finishes = plural(len(certificate["finishes"]), "hole")
        return f"The position class allows {finishes} for the last peg; each is refuted."
    if proof.kind == "integer-cone":
        return "No whole numbers of jumps add up to the change from start to goal, in any order."
    if certificate["level"] == "windows":
        windows = plural(len(certificate["windows"]), "window")
        return (
            f"Seen through each of {windows}, a game is a walk from one pattern of pegs to "
            "another, and no numbers of jumps make up all of those walks."
        )
    return (
        "No whole numbers of jumps account for what must happen to every pair of holes "
        f"({_LEVEL_NAMES[certificate['level']]})."
    )
