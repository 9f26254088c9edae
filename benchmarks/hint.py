"""A hint on the English board, and the marks on all its jumps, from a warm `pegwise play`."""

import http.client
import json
import random
import statistics
import subprocess
import sys
import time
from typing import Any

from pegwise import Puzzle, legal_jumps, load, replay

from harness import Targets, pegwise, require

_GAMES = 20


def ask(server: http.client.HTTPConnection, question: str, **fields: object) -> tuple[Any, float]:
    began = time.perf_counter()
    server.request(
        "POST", f"/api/{question}", json.dumps(fields), {"Content-Type": "application/json"}
    )
    return json.load(server.getresponse()), 1000 * (time.perf_counter() - began)


def measure(server: http.client.HTTPConnection, puzzle: Puzzle, targets: Targets) -> None:
    """Each game follows the hints, but for a random jump now and then; so most end up lost."""
    rng, written = random.Random(1), puzzle.to_json()
    warming = ask(server, "prepare", puzzle=written)[1]
    hints, marks, idle = [], [], []
    for _ in range(_GAMES):
        moves: list[str] = []
        pegs = puzzle.start
        while options := {str(jump): jump for jump in legal_jumps(puzzle.board, pegs)}:
            advice, milliseconds = ask(server, "advise", puzzle=written, moves=moves)
            require(advice["winnable"] is not None, "a hint was not known")
            hints.append(milliseconds)
            judged, milliseconds = ask(server, "judge", puzzle=written, moves=moves)
            verdicts = judged["jumps"]
            require(verdicts.keys() == options.keys(), "a jump was not marked")
            require(None not in verdicts.values(), "a mark was not known")
            require(any(verdicts.values()) == advice["winnable"], "marks and hint disagree")
            marks.append(milliseconds)
            idle.append(ask(server, "read", text="english")[1])
            astray = not advice["hint"] or rng.random() < 0.3
            moves.append(rng.choice(list(options)) if astray else advice["hint"])
            pegs = replay(Puzzle(puzzle.board, pegs), [options[moves[-1]]])
    median = statistics.median(hints)
    print(f"Goal: {puzzle.goal}. Warm after {warming:.0f} ms; then {len(hints)} hints.")
    print(
        f"  median: {median:.1f} ms, {median / statistics.median(idle):.1f} times an idle request"
    )
    targets.at_most("slowest, in ms", max(hints), 50)
    print(f"  all the marks: median {statistics.median(marks):.1f} ms, slowest {max(marks):.1f} ms")
    targets.at_most("all the marks, in hints", statistics.median(marks) / median, 1.25)


def main() -> int:
    targets = Targets()
    with subprocess.Popen(pegwise("play --port 0 --json"), stdout=subprocess.PIPE) as child:
        try:
            url = json.loads(next(iter(child.stdout or ())))["url"]
            server = http.client.HTTPConnection(url.split("/")[2])
            for puzzle in (load("english"), load("english", vacate="c2")):
                measure(server, puzzle, targets)
        finally:
            child.terminate()
    return targets.missed


if __name__ == "__main__":
    sys.exit(main())
