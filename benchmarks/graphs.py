"""The census of the connected graphs on 10 vertices, and of trees, beside a plain native search."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from itertools import islice
from pathlib import Path

from harness import Run, Targets, parser_for, pegwise, race, require

FIELDS = ("graphs", "solvable", "freely_solvable")


def nauty(output: Path, tool: str, *arguments: object) -> None:
    """Debian puts `nauty-` before the name of each."""
    found = shutil.which(f"nauty-{tool}") or shutil.which(tool)
    require(bool(found), f"nauty's {tool} is not on the PATH")
    with output.open("wb") as file:
        subprocess.run([str(found), *map(str, arguments)], stdout=file, check=True)


def counts(run: Run) -> list[int]:
    return [json.loads(run.output)[field] for field in FIELDS]


def beside_plain(title: str, graphs: Path, plain: Path, repeat: int) -> None:
    commands = [pegwise("graphs --json --threads 1", graphs), [str(plain), str(graphs)]]
    ours, theirs = race(commands, repeat)
    require(counts(ours) == list(map(int, theirs.output.split())), "the two counts differ")
    print(f"{title}, on one thread: pegwise {ours}; the plain search {theirs}")
    print(f"  time ratio: {ours.seconds / theirs.seconds:.3g}")


def main() -> int:
    args, targets = parser_for(__doc__, repeat=3).parse_args(), Targets()
    with tempfile.TemporaryDirectory() as folder:
        every, sample, sparse, trees, plain = (Path(folder, str(k)) for k in range(5))
        source, compiler = (
            Path(__file__).with_name("plain_graphs.cpp"),
            os.environ.get("CXX", "c++"),
        )
        subprocess.run([compiler, "-O2", "-std=c++20", "-o", plain, source], check=True)
        nauty(every, "geng", "-cq", 10)
        (whole,) = race([pegwise("graphs --json", every)], args.repeat)
        require(counts(whole)[0] == 11_716_571, "some graphs were not counted")
        print(f"The connected graphs on 10 vertices, {counts(whole)}: {whole}")
        targets.at_most("seconds", whole.seconds, 60)
        with every.open() as lines, sample.open("w") as file:
            file.writelines(islice(lines, 0, None, 10))
        beside_plain("Every tenth of them", sample, plain, args.repeat)
        nauty(sparse, "gentreeg", "-q", 15)
        nauty(trees, "copyg", "-gq", sparse)
        beside_plain("The trees on 15 vertices", trees, plain, 1)
    return targets.missed


if __name__ == "__main__":
    sys.exit(main())
