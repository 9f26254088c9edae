import io
import re
import xml.etree.ElementTree as ET

import pytest
from PIL import Image, ImageColor

import pegwise
from pegwise import Circuit, InputError, Result, load, picture, prove, solve
from pegwise.core.moves import single_jumps
from pegwise.render.pictures import sheet, style, vector
from pegwise.render.pictures.canvases import canvas_of

from support import ROOT

SVG = "{http://www.w3.org/2000/svg}"


def words(subject):
    return [text.text for text in ET.fromstring(picture(subject).svg()).iter(f"{SVG}text")]


@pytest.mark.parametrize("name", ["english", "hexagon:3", "line:5", "square:500"])
def test_each_peg_is_where_it_stands(name):
    puzzle = load(name)
    canvas = canvas_of(puzzle.board)
    panel = canvas.panel(canvas.ground, canvas.pegs(puzzle.start))
    drawn = pegwise.Picture(lambda: sheet.document(sheet.View(), "", panel)).png()
    image = Image.open(io.BytesIO(drawn)).convert("RGB")
    zoom = image.width / (panel.width + 2 * sheet.MARGIN)

    def is_peg(hole):
        place = [zoom * (sheet.MARGIN + k * canvas.pixels / 40) for k in canvas.at(hole)]
        return image.getpixel(tuple(map(int, place))) == ImageColor.getrgb(style.PEG)

    (empty,) = set(puzzle.board.holes) - puzzle.start
    near = puzzle.board.holes[max(puzzle.board.index(empty) - 20, 0) :][:40]
    assert [hole for hole in near if not is_peg(hole)] == [empty]


def test_a_solution_has_a_step_for_each_move():
    result = solve(load("triangle:5"))
    steps = [f"{number}. {move}" for number, move in enumerate(result.moves, 1)]
    assert [text for text in words(result) if re.match(r"\d+\. ", text)] == steps


def test_a_proof_shows_its_weights_or_colours():
    result = prove(load("english", pegs="c1 d1 e1 a4 d4 d5 c7 e7"), "pagoda")
    weights = result.proof.certificate["weights"]
    drawn = [str(weights.get(hole, 0)) for hole in result.puzzle.board.holes]
    assert " ".join(drawn) in " ".join(words(result))
    assert [words(solve(load("french"))).count(letter) for letter in "ABC"] == [13, 12, 12]


def test_an_odd_square_shows_its_purges():
    _, purges = pegwise.central_square_purges(9)
    numbers = [str(number + 1) for number in range(len(purges))]
    assert " ".join(numbers) in " ".join(words(solve(load("square:9"))))


def test_a_circuit_names_its_gadgets():
    assert {"choice x", "choice y", "nand"} <= set(words(Circuit("x & y")))
    assert {"half-crossover", "and", "or", "z"} <= set(words(pegwise.circuit_gadgets()["axb"]))


def test_an_animation_ends_at_the_goal():
    result = solve(load("triangle:4", vacate="a2"))
    jumps = len(single_jumps(result.moves))
    svg = ET.fromstring(picture(result).svg(animate=True))
    assert len(list(svg.iter(f"{SVG}animate"))) == jumps  # each takes one peg
    for change in [*svg.iter(f"{SVG}animate"), *svg.iter(f"{SVG}animateTransform")]:
        times = [float(time) for time in change.get("keyTimes").split(";")]
        assert (times, times[0], times[-1]) == (sorted(times), 0, 1)
        assert len(change.get("values").split(";")) == len(times)

    gif = Image.open(io.BytesIO(picture(result).gif()))

    def blue(frame):
        gif.seek(frame)
        return sum(n for n, (r, _, b) in gif.convert("RGB").getcolors(1 << 16) if b > r + 80)

    assert gif.n_frames > jumps
    assert blue(0) / blue(gif.n_frames - 1) == pytest.approx(jumps + 1, rel=0.1)


@pytest.mark.parametrize(
    ("subject", "ending"),
    [
        (lambda: solve(load("triangle:4", vacate="a2")), "Solved: 1 peg left"),
        (lambda: pegwise.solve_line("110111"), "The end: 2 pegs left"),
        (lambda: solve(load("square:21")), "Solved: 1 peg left"),  # so long that jumps are skipped
    ],
)
def test_no_caption_runs_ahead_of_its_board(subject, ending):
    animation = picture(subject())._animation()
    first, *during, last = animation.frames()
    pegs = len(first.pegs)
    assert (first.words, last.words) == (f"The start: {pegs} pegs", ending)
    for frame in during:
        # It is being made, with its peg in the air, or has just been made.
        assert int(frame.words.split()[1]) in (pegs - len(frame.pegs), pegs - len(frame.pegs) - 1)

    svg = ET.fromstring(animation.svg())
    window = svg.find(".//*[@clip-path]")
    captions = [text.text for text in window.iter(f"{SVG}text")]
    times = window.find(f".//{SVG}animateTransform").get("keyTimes").split(";")
    last_taken = max(float(a.get("keyTimes").split(";")[-2]) for a in svg.iter(f"{SVG}animate"))
    assert (captions[0], captions[-1]) == (first.words, ending)
    assert float(times[len(captions) - 1]) >= last_taken
    assert "".join(svg.itertext()).count(ending.split(":")[0]) == 1


def test_text_stays_text():
    nasty = '</text><script>alert("&amp;")</script>\x00\ud800'
    svg = ET.fromstring(picture(Result(load("line:3"), "unknown", reason=nasty)).svg())
    assert not list(svg.iter(f"{SVG}script"))
    assert '</text><script>alert("&amp;")</script>' in "".join(svg.itertext())


@pytest.mark.parametrize(
    "command",
    [
        "show french --diagonal",
        "solve english --reach d4",
        "solve line:3 --pegs a1 --finish a1",
        "prove rect:3x2 --pegs a1,b1 --finish a1,b2",
        "prove english --pegs c3,e3,c4,e4,f4,d5,e5,d6 --finish d4,c6",
        "prove triangle:5",
        "analyze triangle:4 --vacate a2 --exact",
        "analyze triangle:4",
        "thickness line:6 --jump a1-c1",
        "line 110111 --infinite",
        "army level:2",
        "army level:5",
        "army level:3 --grid triangular",
        "circuit x",
        "circuit --gadget or",
        "generate --seed 1",
        "catalog triangle:3",
        "verify line:3 --pegs a1,b1 --moves a1-c1",
        f"verify {ROOT}/examples/armies/square-9-whole.json",
    ],
)
def test_each_command_draws(command, cli, tmp_path):
    plain = cli(command)
    assert cli(command, "--output", tmp_path / "a.SVG", "--animate").out == plain.out
    assert ET.parse(tmp_path / "a.SVG").getroot().tag == f"{SVG}svg"
    assert cli(f"{command} --bare --panel 1 --output", tmp_path / "a.svg").code == plain.code
    assert vector.pdf((tmp_path / "a.svg").read_text()).startswith(b"%PDF")
    written = [text.text for text in ET.parse(tmp_path / "a.svg").iter(f"{SVG}text")]
    assert all(len(text.split()) <= 2 for text in written)  # the names of holes and gadgets


@pytest.mark.parametrize("suffix", ["png", "gif"])
def test_a_position_in_pixels(suffix, cli, tmp_path):
    cli("show english --output", tmp_path / f"a.{suffix}")
    assert Image.open(tmp_path / f"a.{suffix}").format == suffix.upper()


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--output a.jpg", "must end with .svg, .pdf, .png"),
        ("--output nowhere/a.svg", "there is no folder 'nowhere'"),
        ("--output a.png --animate", "cannot be animated"),
        ("--output a.pdf --animate", "cannot be animated"),
        ("--output a.svg --animate --panel 2", "one still board"),
        ("--output a.svg --panel 0", "counted from 1"),
        *((option, "goes with --output") for option in ("--animate", "--bare", "--panel 1")),
    ],
)
def test_a_bad_file_is_refused_before_the_work(options, complaint, cli):
    run = cli(f"solve english {options}")
    assert (run.code, run.out, complaint in run.err) == (2, "", True)


def test_a_failure_to_write_loses_nothing(cli, tmp_path):
    (tmp_path / "a.svg").mkdir()
    run = cli("solve english --output", tmp_path / "a.svg")
    assert (run.code, "Solved" in run.out, "cannot be written" in run.err) == (2, True, True)
    assert [path.name for path in tmp_path.iterdir()] == ["a.svg"]


def test_values_draw_themselves_in_jupyter():
    puzzle = load("triangle:4", vacate="a2")
    for value in (puzzle.board, puzzle, solve(puzzle), pegwise.analyze(puzzle)):
        assert value._repr_svg_() == picture(value).svg()
    line = pegwise.solve_line("1" * 500)
    assert line._repr_svg_() is None
    with pytest.raises(InputError, match="at most 200 cells"):
        picture(line)
