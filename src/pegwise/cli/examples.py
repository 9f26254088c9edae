"""The examples that end each command's help."""

EXAMPLES = {
    "solve": (
        "english",
        "cracker-barrel --vacate 13 --finish 13",
        "english:pyramid --shortest --output game.gif",
        "triangle --all --limit 10",
        "english --most-pegs",
        "english --mark d2:d4",
    ),
    "hint": ('english --moves "d2-d4 f3-d3"', 'triangle --moves "4-1 6-4 1-6"'),
    "prove": ("french", "english --finish c4 --json", "square:5 --test rule-of-three"),
    "verify": (
        "result.json",
        "result.json --independent",
        'triangle:4 --vacate 2 --moves "7-2 1-4 9-7-2 6-1-4-6 10-3"',
    ),
    "show": ("board.txt", "english --notation numbers", "levels.txt --case 2 --output level.png"),
    "count": ("triangle --what solutions", "english:plus --what winning --up-to-symmetry"),
    "analyze": ("english:cross --exact", "english --resource-count d2-d4"),
    "thickness": ("triangle", "rect:3x4 --jump a1-c1"),
    "catalog": ("triangle --notation numbers", "triangle:4 --shortest --csv"),
    "line": ("110111", "oo.oo.oo --infinite", "--solvable-words 5"),
    "duotaire": ("1101101", "rect:3x4 --multihop", "oo.oooo --play"),
    "army": ("square:5 --enough 15", "level:5"),
    "circuit": ('"(a | b) & !a"', "formula.cnf --output board.svg", "--gadgets"),
    "generate": ("english --difficulty easy --seed 1", "--hole-count 20 --grid triangular"),
    "play": ("french", "board.txt --port 8000 --no-browser"),
    "reproduce": ("deza-onn", "--full --json"),
    "cone": ("line:5", "rect:3x3 --hilbert-basis"),
    "boards": ("", "--json"),
    "completion": ("bash", "fish"),
}
