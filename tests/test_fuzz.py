"""Seeded edits of sound input. Each must be read, or refused with a message; none may crash."""

import copy
import json
import random
import re

import pytest

from pegwise import Puzzle, load

import reference
from support import ROOT

ROUNDS = [60, pytest.param(1500, marks=pytest.mark.long)]
STORED = {path.stem: path.read_text() for path in sorted((ROOT / "tests/stored").glob("1-*.json"))}
PDDL = """(define (problem p) (:domain pegsolitaire-sequential)
  (:objects pos-0-0 pos-0-1 pos-0-2 - location)
  (:init (IN-LINE pos-0-0 pos-0-1 pos-0-2) (IN-LINE pos-0-2 pos-0-1 pos-0-0)
    (occupied pos-0-0) (occupied pos-0-1) (free pos-0-2))
  (:goal (and (free pos-0-0) (free pos-0-1) (occupied pos-0-2))))"""
SAMPLES = {
    "picture": ("show -", (ROOT / "examples/palm.txt").read_text()),
    "triangle": ("show -", "a1   .\na2  o o\na3 o o o\n\nGoal: a peg reaches a1\n"),
    "table": ("show -", ";a;b;c\n1;1;1;0\n2;;1;\n"),
    "nested list": ("show -", "board = [[-1, 1, -1],\n [1, 1, 0]]"),
    "tatham": ("show -", "3x2:PPHOPO"),
    "pddl": ("show -", PDDL),
    "json": ("show -", STORED["1-puzzle"]),
    "moves": ("verify english --moves -", "1. d2-d4\n2. f3 to d3, e1->e3\n"),
    "word": ("line -", "# a row\n1, 0, 1, 1\n"),
    "duotaire": ("duotaire - --time-limit 1", "o-oo"),
    "formula": ("circuit - --crossings gadget", "!(a -> b) | true"),
    "dimacs": ("circuit - --crossings gadget", "c tiny\np cnf 2 1\n1 -2 0\n"),
    "desert": ("army - --enough 999 --time-limit 0.05", (ROOT / "examples/bay.txt").read_text()),
}
PIECES = [
    *"o.x*#01-|,;:()[]{}\"' \t\n\r\x00\ufeff\u00a0é●²٣",
    *("a0", "zzzzzz9", "d4", "-1", "1e999", "9" * 30, "9" * 5000, "(" * 2000, "null", "Goal:"),
]
JUNK = [None, True, 0, -1, 1, 2, 10**30, 0.5, "", "d4", "a1", [], [0], [[]], [0, 0], {}, {"a": 1}]


def edited_text(rng, text):
    parts = re.findall(r"\w+|.|\n", text) if rng.random() < 0.5 else list(text)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(parts) + 1)
        new = rng.choice([[], [rng.choice(PIECES)], rng.choices(parts or PIECES, k=2)])
        parts[at : at + rng.choice([0, 1, 1, 5, 999])] = new
    data = "".join(parts).encode(rng.choice(["utf-8"] * 8 + ["utf-16", "utf-16-be"]))
    return data[:-1] if rng.random() < 0.05 else data


def edited_document(rng, document):
    document = copy.deepcopy(document)
    for _ in range(rng.randint(1, 2)):
        inner = document.get("proof") if rng.random() < 0.5 else document
        if not (isinstance(inner, dict) and inner):
            inner = document
        holder = None
        while isinstance(inner, dict | list) and inner and (not holder or rng.random() < 0.75):
            holder = inner
            key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            inner = holder[key]
        if rng.random() < 0.2:
            del holder[key]
        elif type(inner) is int and rng.random() < 0.5:
            holder[key] += rng.choice([-1, 1])
        else:
            holder[key] = copy.deepcopy(rng.choice(JUNK))
    return document


def assert_clean(run, data):
    assert run.code in (0, 1, 2, 3), data
    if run.code == 2:
        assert (run.out, run.err.count("\n")) == ("", 1), data
        assert len(run.err) < 500, data


@pytest.mark.parametrize("rounds", ROUNDS)
@pytest.mark.parametrize("name", SAMPLES)
def test_readers(name, rounds, cli):
    (command, text), rng, codes = SAMPLES[name], random.Random(f"{name} {rounds}"), set()
    assert cli(command, "--json", stdin=text.encode()).code < 2
    for _ in range(rounds):
        run = cli(command, "--json", stdin=(data := edited_text(rng, text)))
        assert_clean(run, data)
        codes.add(run.code)
        if command == "show -" and run.code == 0 and run.json["puzzle"]["grid"] != "custom":
            drawn = cli(command, stdin=data).out
            if not drawn.startswith("(not drawn"):  # then it must read back
                assert cli(command, "--json", stdin=drawn.encode()).json == run.json, data
    assert 2 in codes


@pytest.mark.parametrize("rounds", [15, pytest.param(400, marks=pytest.mark.long)])
@pytest.mark.parametrize("name", [name for name in STORED if name != "1-puzzle"])
def test_saved_results(name, rounds, cli):
    rng, document = random.Random(f"{name} {rounds}"), json.loads(STORED[name])
    for _ in range(rounds):
        data = json.dumps(edited_document(rng, document)).encode()
        assert_clean(cli("verify - --time-limit 0.5 --quiet", stdin=data), data)


@pytest.mark.parametrize("rounds", ROUNDS)
@pytest.mark.parametrize(
    "kind", ["rule-of-three", "lattice", "pagoda", "integer-cone", "quadratic"]
)
def test_no_certificate_refutes_a_game_that_was_played(kind, rounds, cli):
    """The start and the board stay the certificate's own, so that most of it still fits."""
    rng, document = random.Random(f"{kind} {rounds}"), json.loads(STORED[f"1-{kind}"])
    given, codes = load(ROOT / f"tests/stored/1-{kind}.json"), []
    for _ in range(rounds):
        pegs = given.start
        while options := reference.successors(given.board, pegs):
            pegs = rng.choice(options)[1]
        puzzle = Puzzle(given.board, given.start).to_json() | {"goal": {"finish": sorted(pegs)}}
        proof = edited_document(rng, document["proof"]) if rng.random() < 0.7 else document["proof"]
        data = json.dumps(document | {"puzzle": puzzle, "proof": proof}).encode()
        codes.append(cli("verify -", stdin=data).code)
        assert codes[-1] in (1, 2), data
    assert codes.count(1) > rounds / 4, "too few were read to try the checker"
