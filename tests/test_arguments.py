"""Text stands for a puzzle, a board, holes or moves, and a wrong type is told what was expected."""

import inspect

import pytest

import pegwise as pw

SMALL = "triangle:4"
RIGHT = {
    **dict.fromkeys(("puzzle", "board", "on", "source", "name", "subject"), SMALL),
    **dict.fromkeys(("pegs", "holes", "start"), "a2 a3"),
    **dict.fromkeys(("i", "j", "k", "prefix", "suffix"), 1),
    "moves": "a3-a1",
    "text": "a3-a1",
    "quantity": "a3-a1",
}
CLASSES = ["Board", "Circuit", "Coach", "DuotaireEngine", "Finish", "Marked", "Oracle", "Puzzle"]
CALLS = [name for name in pw.__all__ if inspect.isfunction(getattr(pw, name))] + CLASSES


def parameters(name):
    return inspect.signature(getattr(pw, name)).parameters.values()


def needed(name):
    return [p.name for p in parameters(name) if p.default is p.empty]


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        (name, p.name)
        for name in CALLS
        for p in parameters(name)
        if p.default is p.empty or str(p.annotation).startswith(("Puzzle", "Board", "Goal"))
    ],
)
def test_a_wrong_type_is_told_what_was_expected(name, wrong):
    given = {other: RIGHT.get(other) for other in needed(name)} | {wrong: object()}
    with pytest.raises((TypeError, pw.InputError), match=r"must be .+, not object"):
        next(iter(getattr(pw, name)(**given)))


@pytest.mark.parametrize(
    "name", [name for name in CALLS if {"puzzle", "board", "on"}.intersection(needed(name))]
)
def test_text_is_taken_for_a_puzzle_or_a_board(name):
    given = {other: RIGHT[other] for other in needed(name)}
    if name == "solitaire_cone":
        pytest.importorskip("PyNormaliz")
    if name.endswith("_game"):  # these need a finish
        given["puzzle"] = "english:cross"
    puzzle = pw.load(given.get("puzzle", SMALL))
    values = {"puzzle": puzzle, "on": puzzle, "board": puzzle.board}
    by_text, by_value = (
        getattr(pw, name)(**each)
        for each in (given, {k: values.get(k, v) for k, v in given.items()})
    )
    if inspect.isgenerator(by_value):
        assert list(by_text) == list(by_value)
    elif type(by_value).__eq__ is object.__eq__:
        assert type(by_text) is type(by_value)
    else:
        assert by_text == by_value


@pytest.mark.parametrize("text", ["o o .", "oo.\n", '{"holes": "a1 b1 c1", "start": "a1 b1"}'])
def test_text_may_be_the_puzzle_itself(text):
    assert pw.solve(text).moves == (pw.Move("a1", "c1"),)


def test_moves_as_text_a_list_or_one():
    english, game = pw.load("english"), [pw.Move("d2", "d4"), pw.Move("f3", "d3")]
    left = pw.replay(english, game)
    for moves in ("d2-d4 f3-d3", "5-17 12-10", ["d2-d4", game[1]], iter(game)):
        assert english.after(moves).start == left
    assert english.after(game[0]) == english.after("D2-D4")
    coach = pw.Coach("triangle:5")
    assert coach.hint("a3-a1") == coach.hint([pw.Move("a3", "a1")])
    assert coach.judge("", "a3-a1, c3-a1") == coach.judge()
    assert coach.review("a3-a1").won_after == 1
    with pytest.raises(TypeError, match="a move must be a Move, or text"):
        pw.replay(english, [("d2", "d4")])


def test_holes_as_text_are_names_and_not_letters():
    board = pw.named_board("line:12")
    assert list(pw.legal_jumps("rect:1x12", "a11 a12")) == [pw.Move("a12", "a10")]
    assert (board.indices("a1, c1"), board.cells_of("C1")) == ({0, 2}, [(2, 0)])
    assert pw.Finish("d4").met_by("D4")
    assert pw.load("cracker-barrel", vacate=13) == pw.load("cracker-barrel", vacate="c5")


@pytest.mark.parametrize(
    "call",
    [
        lambda: pw.solve(SMALL, budget=60),
        lambda: pw.solve(SMALL, progress=True),
        lambda: pw.Budget(time_limit="60"),
        lambda: pw.Puzzle(SMALL, "a2", "a1"),
        lambda: pw.Board("english"),
        lambda: pw.solve(pw.named_board(SMALL)),
    ],
)
def test_likely_slips(call):
    with pytest.raises(TypeError, match=r" must be .*, not "):
        call()
