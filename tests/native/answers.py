"""Each kernel's answer, from one build and to hold another to: `answers.py write|check FILE`."""

import pickle
import sys
from pathlib import Path

from test_kernels import CALLS, TWO

import pegwise


def answer(name):
    function, *arguments = CALLS[name]
    found = function(*arguments, budget=TWO)
    # An army's search is steered by the C library's logarithms, and the C++ library's ties.
    return (found.status, len(found.jumps) <= 80) if isinstance(found, pegwise.Army) else found


def main(action, path):
    answers = {name: answer(name) for name in CALLS}
    if action == "write":
        Path(path).write_bytes(pickle.dumps(answers))
        return
    wanted = pickle.loads(Path(path).read_bytes())
    if differing := [name for name in wanted if answers[name] != wanted[name]]:
        sys.exit(f"other answers from: {', '.join(differing)}")
    print(f"the same {len(wanted)} answers, from {pegwise._native.__file__}")


if __name__ == "__main__":
    main(*sys.argv[1:])
