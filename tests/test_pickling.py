"""Answers and exceptions cross between processes, for `multiprocessing` and Dask."""

import inspect
import pickle
import pkgutil
from importlib import import_module

import pytest

import pegwise as pw
from pegwise.core.record import Record

PUZZLE = pw.load("line:6", pegs="a1 b1 c1 d1 f1", finish="c1 d1")
BOARD, SOLVED = PUZZLE.board, pw.solve(PUZZLE)
WORD = "1011"

ANSWERS = {
    "Advice": lambda: pw.Coach(PUZZLE).advise(),
    "Analysis": lambda: pw.analyze(PUZZLE, exact=True),
    "Army": lambda: pw.find_army(pw.load_desert("level:5")),
    "Board": lambda: BOARD,
    "Budget": lambda: pw.Budget(1, 2, 3),
    "Catalog": lambda: pw.catalog(pw.named_board("line:4")),
    "Claim": lambda: pw.Claim(*["text"] * (len(pw.Claim._fields) - 1), None),
    "Cone": lambda: pw.Cone(({"a1": 1},), ()),
    "Count": lambda: pw.count(PUZZLE),
    "Desert": lambda: pw.load_desert("square:7"),
    "Duotaire": lambda: pw.DuotaireEngine(BOARD).judge(PUZZLE.start),
    "FewestPegs": pw.FewestPegs,
    "Finish": lambda: pw.Finish("a1"),
    "Marked": lambda: pw.Marked("d2:d4"),
    "MostPegs": pw.MostPegs,
    "FirstPositions": lambda: pw.first_positions(5),
    "Gadget": lambda: pw.circuit_gadgets()["or"],
    "Generated": lambda: pw.generate(seed=1, difficulty="easy"),
    "Goal": pw.Goal,
    "GraphCensus": lambda: pw.graph_census(["CU"]),
    "Hint": lambda: pw.Coach(PUZZLE).hint(),
    "LineSolution": lambda: pw.solve_line(WORD),
    "Move": lambda: SOLVED.moves[0],
    "OnePeg": pw.OnePeg,
    "Problem": lambda: pw.Problem("a1", "a1", SOLVED),
    "Progress": lambda: pw.Progress("searching", 1.5),
    "Proof": lambda: pw.solve(pw.load("french")).proof,
    "Purge": lambda: pw.Purge(("a1",), ("b1", "c1"), SOLVED.moves),
    "Puzzle": lambda: PUZZLE,
    "Rating": lambda: pw.rate(PUZZLE),
    "Reach": lambda: pw.Reach("a1"),
    "Relaxation": lambda: pw.fractional_game(PUZZLE),
    "ResourceCount": lambda: pw.resource_count(BOARD, "a1-c1"),
    "Result": lambda: SOLVED,
    "Review": lambda: pw.Coach(PUZZLE).review(SOLVED.moves),
    "Symbols": lambda: pw.Symbols("x"),
    "Thickness": lambda: pw.thickness(BOARD, "a1-c1")["a1-c1"],
    "Verdict": lambda: pw.verify(SOLVED),
}


def sent(value):
    return pickle.loads(pickle.dumps(value))


def public_records():
    values = (getattr(pw, name) for name in pw.__all__)
    return {kind.__name__ for kind in values if inspect.isclass(kind) and issubclass(kind, Record)}


@pytest.mark.parametrize("name", sorted(public_records() | ANSWERS.keys()))
def test_an_answer_arrives_whole(name):
    answer = ANSWERS[name]()
    assert type(answer) is getattr(pw, name)
    assert sent(answer) == answer
    if hasattr(answer, "to_json") and name != "Goal":
        assert sent(answer).to_json() == answer.to_json()


def test_a_circuit_still_reads_its_games():
    circuit = pw.Circuit("x & !y")
    moves = circuit.moves_for({"x": True})
    assert sent(circuit).assignment_in(moves) == {"x": True, "y": False}


def test_every_exception_arrives_whole():
    for module in pkgutil.walk_packages(pw.__path__, "pegwise."):
        if not module.name.startswith(("pegwise.cli", "pegwise.web", "pegwise.papers")):
            import_module(module.name)
    kinds = [BaseException]
    for kind in kinds:
        kinds += kind.__subclasses__()
    ours = [kind for kind in kinds if kind.__module__.startswith("pegwise.")]
    assert {pw.Interrupted, pw.ArmyInterrupted, pw.CatalogInterrupted} <= set(ours)
    arguments = {pw.Interrupted: [SOLVED], pw.LimitReached: ["memory", "no room"]}
    for kind in ours:
        given = next((a for base, a in arguments.items() if issubclass(kind, base)), ["text"])
        error = kind([1.0]) if kind.__name__ == "Survives" else kind(*given)
        error.add_note("a note")
        arrived = sent(error)
        assert (type(arrived), str(arrived), vars(arrived)) == (kind, str(error), vars(error))
