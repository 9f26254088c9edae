"""Every command, as a real process, keeps to its budget and obeys Ctrl-C.

The long test has every command and goal meet every family of boards. A sample of it is quick.
"""

import json
import random
import re
import shlex
import subprocess
import sys
from itertools import combinations
from typing import NamedTuple

import pytest

from pegwise import Budget, Puzzle, load, named_board, solve
from pegwise.cli import COMMANDS

import support
from graph_families import graph6, random_tree

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")

LATE_SECONDS, OVER_MIB = 1.0, 100

RAGGED = {"ragged-60.json": ("square", 60), "ragged-90.json": ("triangular", 90)}
RAGGED |= {"ragged-70.json": ("diagonal", 70), "ragged-400.json": ("square", 400)}
FAMILIES = [
    [f"triangle:{side}" for side in range(8, 13)],
    [f"hexagon:{side}" for side in range(4, 7)],
    [f"square:{side} --diagonal" for side in (6, 7, 8, 10)],
    ["rect:3x20", "rect:2x60", "rect:4x15", "rect:5x40"],
    ["diamond", "diamond:6", "diamond:8", "cross:5"],
    ["line:100", "line:250", "line:1000", "line:30000"],
    list(RAGGED),
]
GOALS = ["--finish {hole}", "--finish any", "--reach {far}", "--fewest-pegs"]
WITH_A_GOAL = [
    *("solve", "solve --shortest", "prove", "hint", "analyze", "analyze --exact"),
    *("count", "count --what winning --up-to-symmetry"),
]
WITH_A_START = [
    *("show --output x.png", "solve --finish any --steps", "solve --fewest-pegs --output x.gif"),
    "solve --finish any --shortest --output x.png",
    "solve --finish any --output x.svg --animate",
    *("count --what solutions", "count --what games --work-dir work"),
    *("prove --finish {hole} --test joint", "prove --test exhaustion"),
    *("analyze --finish {hole} --resource-count load:{far}", "duotaire", "duotaire --multihop"),
]
QUESTIONS = [
    *("solve --most-pegs", "solve --most-pegs --shortest", "hint --most-pegs"),
    *("solve --mark {far}", "solve --mark {far} --shortest", "count --what solutions --mark {far}"),
    *("solve --all --fewest-pegs", "solve --all --reach {far}", "count --what endings"),
]
WITH_A_BOARD = ["catalog", "catalog --shortest", "thickness", "generate --difficulty hard", "cone"]
HUGE = [
    *(f"{command} square:999" for command in ("solve", "show", "prove", "hint", "count")),
    *("solve square:99 --output x.gif", "solve square:301 --output x.png", "solve square:2235"),
    *("solve square:45 --steps", "solve square:1000 --fewest-pegs", "solve square:190"),
    *("solve triangle:900", "solve line:2000000 --fewest-pegs", "solve hexagon:100 --finish any"),
    *("solve rect:3x9000 --reach a1 --vacate a1", "show square:700 --output x.png"),
    *("solve square:501 --finish b1 --output x.svg", "solve large.txt", "verify large.json"),
    *("analyze square:48", "thickness square:48", "catalog square:16", "hint square:195"),
    *("solve square:999 --vacate c3", "solve square:400 --diagonal --vacate c3 --output x.png"),
]
OTHERS = [
    *("prove wiegleb --vacate i5 --finish i5 --test joint", "thickness french"),
    *("cone rect:5x5", "cone triangle:6 --hilbert-basis", "generate --hole-count 200"),
    *("verify exhausted.json", "verify shortest.json", "verify square:99 --moves moves.txt"),
    *(f"verify {name}.json --independent" for name in ("exhausted", "shortest", "large")),
    *("line word.txt", "line word.txt --infinite", "line --solvable-words 300"),
    *("line --solvable-words 60", "duotaire word.txt", "duotaire " + "110101" * 30),
    *("duotaire --first-positions 40", "duotaire --prefix-classes 18 18"),
    *("duotaire --find-value 100", "army square:11", "army rhombus:15 --output x.png"),
    *("army level:5", "army square:101", "army level:7 --diagonal"),
    *("circuit pigeons-4.cnf --output x.png", "circuit pigeons-6.cnf"),
    *("graphs trees.g6", "graphs small.g6", "solve torus:200x200", "catalog box:4x4x4"),
    *("reproduce", "reproduce guala --full", "reproduce ramare"),
    *("catalog triangle:8 --cluster local", "count english --what games --cluster local"),
]
UNBUDGETED = ["boards", "completion bash", "play --no-browser --port 0"]
REFUSAL = re.compile(r"at most|too large|limit is|are made on")


class Case(NamedTuple):
    command: str
    seconds: float | None = None
    mebibytes: int | None = None
    interrupt: float | None = None
    json: bool = False

    def __str__(self):
        interrupt = f" ^C{self.interrupt}" * (self.interrupt is not None)
        return shlex.join(self.arguments()) + interrupt

    def arguments(self):
        budget = f" --time-limit {self.seconds} --memory-limit {self.mebibytes}M"
        return (self.command + budget * bool(self.seconds) + " --json" * self.json).split()


def ragged(name):
    return support.random_board(random.Random(name), *RAGGED[name])


def on_board(rng, command, source):
    name = source.split()[0]
    hole, far = rng.sample((ragged(name) if name in RAGGED else named_board(name)).holes, 2)
    verb, _, options = command.partition(" ")
    if command not in WITH_A_BOARD:
        options += " --vacate {hole}" + ",{far}" * ("--reach" in options)
    return f"{verb} {source} {options.format(hole=hole, far=far)}"


def budgeted(rng, command, seconds, mebibytes=(100, 200, 1000)):
    seconds = rng.choice(seconds)
    interrupt = round(rng.uniform(0, seconds) * rng.random(), 2) if rng.random() < 0.3 else None
    return Case(command, seconds, rng.choice(mebibytes), interrupt, rng.random() < 0.5)


def all_cases():
    rng = random.Random(0)
    commands = [f"{command} {goal}" for command in WITH_A_GOAL for goal in GOALS]
    for command in commands + WITH_A_START + WITH_A_BOARD:
        for family in FAMILIES:
            yield budgeted(rng, on_board(rng, command, rng.choice(family)), (0.3, 0.5, 1, 2, 5))
    for command in HUGE + OTHERS:
        yield budgeted(rng, command, (0.5, 1, 2), (2000,))._replace(interrupt=None)
        yield budgeted(rng, command, (4, 8), (100, 200, 400))._replace(interrupt=None)
        yield Case(command, 60, 2000, round(rng.uniform(0, 4), 2), rng.random() < 0.5)
    for command in [f"{each} --finish any" for each in WITH_A_GOAL] + WITH_A_START + WITH_A_BOARD:
        # Long enough to fill the memory.
        yield Case(on_board(rng, command, rng.choice(rng.choice(FAMILIES))), 15, 100)
    for command in UNBUDGETED:
        yield from (Case(command, interrupt=moment) for moment in (0, 0.02, 0.1, 1))
    for command in QUESTIONS:
        for family in FAMILIES:
            yield budgeted(rng, on_board(rng, command, rng.choice(family)), (1.1, 1.5))


CASES = list(all_cases())
BRIEF = [
    case
    for case in CASES
    if case.command not in HUGE + OTHERS and (case.interrupt or case.seconds or 0) <= 1
]

# A child's peak memory starts from its parent's, so a small process stands between. It holds Ctrl-C
# back until Python has started and our first line has blocked the signal, or taken the alarm's.
LAUNCHER = """
import json, os, re, signal, sys, time
interrupt, patience, *command = json.loads(sys.argv[1])
began = time.monotonic()
child = os.posix_spawn(command[0], command, os.environ, setsigdef=[signal.SIGINT])
started = sent = None
while not (ended := os.wait4(child, os.WNOHANG))[0]:
    now = time.monotonic()
    if started is None:
        masks = dict(re.findall(r"Sig(...):\\s(\\w+)", open(f"/proc/{child}/status").read()))
        if int(masks["Blk"], 16) >> 1 & 1 or int(masks["Cgt"], 16) >> 13 & 1:
            started = now
    elif interrupt is not None and sent is None and now >= started + interrupt:
        os.kill(child, signal.SIGINT)
        sent = now
    if now > began + patience:
        os.kill(child, signal.SIGKILL)
    time.sleep(0.002)
now, (_, status, usage) = time.monotonic(), ended
figures = [now - began, sent and now - sent, usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10]
json.dump([os.waitstatus_to_exitcode(status), *figures], open("measures", "w"))
"""


class Run(NamedTuple):
    code: int
    seconds: float
    since_interrupt: float | None
    processor_seconds: float
    mebibytes: int


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    """Gives the path of a file that a case names, written when it is first needed."""
    folder = tmp_path_factory.mktemp("inputs")

    def pigeons(count):
        holes = count - 1
        clauses = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(count)]
        for same_hole in zip(*clauses[:count], strict=True):
            clauses += [(-a, -b) for a, b in combinations(same_hole, 2)]
        lines = (" ".join(map(str, [*clause, 0])) for clause in clauses)
        return "\n".join([f"p cnf {count * holes} {len(clauses)}", *lines])

    def claimed(puzzle, **claims):
        return json.dumps(solve(puzzle, budget=Budget(60)).to_json() | claims)

    def shortest():
        document = json.loads(claimed(load("wiegleb"), shortest=True, optimal=True))
        return json.dumps(document | {"lower_bound": len(document["moves"])})

    def blob(name):
        board = ragged(name)
        return json.dumps(Puzzle(board, board.holes[1:]).to_json())

    def trees(order):
        rng = random.Random(order)
        return "".join(graph6(order, random_tree(rng, order)) + "\n" for _ in range(600))

    exhaustion = {"kind": "exhaustion", "positions": 1}
    hard = load("diamond", vacate="e1", finish="b6").to_json()
    writers = {
        **{name: lambda name=name: blob(name) for name in RAGGED},
        "large.txt": lambda: "." + ("o" * 1500 + "\n")[1:] + ("o" * 1500 + "\n") * 1499,
        "large.json": lambda: claimed(load("square:699")),
        "exhausted.json": lambda: json.dumps(
            {"format": 1, "status": "impossible", "puzzle": hard, "proof": exhaustion}
        ),
        "shortest.json": shortest,
        "moves.txt": lambda: " ".join(map(str, solve(load("square:99")).moves)),
        "word.txt": lambda: "".join(random.Random(0).choices("011", k=100_000)) * 200,
        "trees.g6": lambda: trees(22) + trees(60),
        "small.g6": lambda: trees(10) * 10_000,
        "pigeons-4.cnf": lambda: pigeons(4),
        "pigeons-6.cnf": lambda: pigeons(6),
    }

    def path_of(word):
        if word in writers and not (folder / word).exists():
            (folder / word).write_text(writers[word]())
        return str(folder / word) if word in writers else word

    return path_of


def run(case, inputs, folder, *more, patience):
    """Checks all but the time, which only the caller knows how to judge."""
    folder.mkdir()
    command = [sys.executable, "-m", "pegwise", *map(inputs, case.arguments()), *more]
    order = json.dumps([case.interrupt, (case.interrupt or case.seconds or 0) + patience, *command])
    with open(folder / "out", "wb") as out, open(folder / "err", "wb") as err:
        launcher = [sys.executable, "-S", "-c", LAUNCHER, order]
        subprocess.run(launcher, cwd=folder, stdout=out, stderr=err, check=True)
    done = Run(*json.loads((folder / "measures").read_text()))
    said, printed = (folder / "err").read_text(), (folder / "out").read_bytes()
    (folder / "out").unlink()

    assert not re.search("Traceback|Exception ignored|a bug of ours", said), said
    assert done.code in (0, 1, 2, 3, 130), (done, said)
    if done.code == 2:
        assert REFUSAL.search(said), said
    elif done.code in (0, 1):
        assert printed
    if done.since_interrupt is None:
        assert done.code != 130
    elif done.code != 130:  # it had all but ended, or was serving the page, which ends so
        assert done.since_interrupt < 0.3 or b"The page is at" in printed, (done, said)
    if case.json and not (done.code in (2, 130) and REFUSAL.search(said)):
        # Ctrl-C does not wait for the end of an answer that takes seconds to print.
        cut_short = done.code == 130 and len(printed) > 1 << 20
        assert cut_short or json.loads(printed)["format"] == 1
    if case.mebibytes:
        assert done.mebibytes <= case.mebibytes + OVER_MIB
    pictures = [path.name for path in folder.glob("x.*")]
    assert not any(name.endswith(".part") for name in pictures)
    if "--output" in case.command and done.code in (0, 1):
        assert pictures
    return done


def lateness(case, done):
    late = done.seconds - (case.seconds or done.seconds)
    return late if done.since_interrupt is None else max(late, done.since_interrupt)


def test_the_cases_have_every_command():
    assert {case.command.split()[0] for case in CASES} == set(COMMANDS)


@pytest.mark.parametrize("case", random.Random(0).sample(BRIEF, 20), ids=str)
def test_a_sample_keeps_to_its_budget(case, inputs, tmp_path):
    """By the processor's time, on one thread, since the machine may be busy."""
    one_thread = ["--threads", "1"] * bool(case.seconds)
    done = run(case, inputs, tmp_path / "run", *one_thread, patience=60)
    assert done.processor_seconds <= (case.seconds or case.interrupt) + 2 * LATE_SECONDS


@pytest.mark.long
@pytest.mark.parametrize("case", CASES, ids=str)
def test_every_command_keeps_to_its_budget(case, inputs, tmp_path, record_property):
    """A run that is late is made once more, lest a busy moment of the machine be blamed on it."""
    done = run(case, inputs, tmp_path / "first", patience=15)
    if lateness(case, done) > LATE_SECONDS:
        record_property("first", lateness(case, done))
        done = run(case, inputs, tmp_path / "second", patience=15)
    record_property("code", done.code)
    record_property("late", lateness(case, done))
    record_property("over", done.mebibytes - (case.mebibytes or done.mebibytes))
    assert lateness(case, done) <= LATE_SECONDS
