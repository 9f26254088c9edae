"""Fool's solitaire on the English board, beside the count of that board's solutions."""

import json
import sys

from harness import Targets, parser_for, pegwise, race, require

# The fewest jumps to a dead end, from Jefferson, Miguel, Miguel and Tarim.
JUMPS = {"c1": 9, "d1": 6, "c2": 13, "d2": 10, "c3": 13, "d3": 9, "d4": 6}


def main() -> int:
    args, targets = parser_for(__doc__, repeat=3).parse_args(), Targets()
    commands = [pegwise(f"solve english --vacate {hole} --most-pegs --json") for hole in JUMPS]
    counted, *runs = race([pegwise("count english --what solutions"), *commands], args.repeat)
    print(f"The count: {counted}")
    for (hole, jumps), run in zip(JUMPS.items(), runs, strict=True):
        answer = json.loads(run.output)
        made = sum(move.count("-") for move in answer["moves"])
        require(answer["optimal"] and made == jumps, f"{hole} should take {jumps} jumps, proved")
        targets.at_most(f"from {hole}, {run}, over the count", run.seconds / counted.seconds, 5)
    return targets.missed


if __name__ == "__main__":
    sys.exit(main())
