"""Pictures for papers: as PDF, bare, and one panel at a time."""

import io
import pickle
import re
import xml.etree.ElementTree as ET
from itertools import product

import pytest
from PIL import Image, ImageChops, ImageFilter
from pypdfium2 import PdfDocument

import pegwise
from pegwise import Circuit, InputError, Result, load, picture, prove, solve
from pegwise.render.pictures import vector


def game():
    return solve(load("triangle:4", vacate="a2"))


def words(drawn):
    return [text.text for text in ET.fromstring(drawn.svg()).findall(".//{*}text")]


def pixels(data):
    return Image.open(io.BytesIO(data)).convert("RGB")


@pytest.mark.parametrize(
    "subject", [game, lambda: prove(load("french", grid="diagonal")), lambda: Circuit("!x")]
)
def test_a_pdf_looks_like_the_png(subject):
    drawn = picture(subject())
    png = pixels(drawn.png())
    pdf = PdfDocument(drawn.pdf())[0].render(scale=8 / 3).to_pil().convert("RGB")
    assert pdf.size == png.size
    # Only the edges of shapes and letters may differ.
    difference = ImageChops.difference(pdf, png).convert("L").filter(ImageFilter.BoxBlur(6))
    assert difference.getextrema()[1] < 70
    assert sum(difference.histogram()[16:]) < 0.02 * png.width * png.height


def test_a_pdf_is_vectors_with_its_own_font_and_always_the_same():
    pdf = picture(game()).pdf()
    assert pdf == picture(game()).pdf()
    assert (pdf.count(b"/BaseFont"), pdf.count(b"/FontFile2")) == (1, 1)
    assert not re.search(rb"/Subtype\s*/Image", pdf)


def test_the_text_of_a_pdf_is_text_on_a_machine_with_no_fonts(monkeypatch):
    monkeypatch.setattr(vector, "wide_fonts", list)
    monkeypatch.setattr(vector, "_others", vector._others.__wrapped__)
    pdf = picture(Result(load("line:3"), "unknown", reason="(<b>\\ café 中")).pdf()
    assert "(<b>\\ café \\u4e2d" in PdfDocument(pdf)[0].get_textpage().get_text_bounded()


@pytest.mark.parametrize("panel", [None, 1])
@pytest.mark.parametrize(
    "subject", [game, lambda: load("rect:3x12"), lambda: prove(load("french"))]
)
def test_a_bare_picture_is_cropped_tight(subject, panel):
    drawn = picture(subject(), bare=True, panel=panel)
    assert all(len(text) <= 2 for text in words(drawn))
    image = pixels(drawn.png())
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    assert max(left, top, image.width - right, image.height - bottom) <= 14  # at twice the size


def test_a_bare_animation_has_no_words():
    drawn = picture(game(), bare=True)
    assert not re.search("Solved|Jump|start", drawn.svg(animate=True))
    gif = Image.open(io.BytesIO(drawn.gif()))
    assert (gif.n_frames > 8, gif.convert("RGB").getpixel((0, 0))) == (True, (255, 255, 255))


def test_the_panels_are_the_moves_and_then_the_end():
    result = game()
    count = len(result.moves)
    for number, move in enumerate(result.moves, 1):
        heading = words(picture(result, panel=number))[:2]
        assert heading == [f"Move {number} of {count}", str(move)]
    assert words(picture(result, panel=count + 1))[0] == "Solved"
    assert Image.open(io.BytesIO(picture(result, panel=2).gif())).n_frames == 1
    with pytest.raises(InputError, match=f"has panels 1 to {count + 1}$"):
        picture(result, panel=count + 2)
    with pytest.raises(InputError, match="one still board"):
        picture(result, panel=1).svg(animate=True)
    with pytest.raises(TypeError, match="whole number"):
        picture(result, panel="1")


def test_a_panel_of_an_analysis_is_one_map():
    found = pegwise.analyze(load("triangle:4", vacate="a2"))
    titles = [text for text in words(picture(found, panel=2)) if re.match(r"[\w ]+: \w", text)]
    assert [title.split(":")[0] for title in titles] == ["Goal", "Joint landscape"]


def test_a_panel_past_the_last_is_refused_with_the_range(cli, tmp_path):
    run = cli("show english --panel 2 --output", tmp_path / "a.svg")
    assert (run.code, run.out, "has only panel 1" in run.err) == (2, "", True)
    run = cli("solve line:3 --pegs a1,b1 --finish c1 --panel 3 --output", tmp_path / "a.svg")
    assert (run.code, "Solved" in run.out, "panels 1 to 2" in run.err) == (2, True, True)
    assert not list(tmp_path.iterdir())


def test_a_picture_pickles():
    puzzle = load("triangle:4", vacate="a2")
    subjects = [puzzle.board, puzzle, game(), prove(load("french")), solve(load("square:9"))]
    subjects += [pegwise.analyze(puzzle), pegwise.solve_line("1011"), Circuit("x")]
    for subject, notation in product(subjects, [None, "numbers"]):
        drawn = picture(subject, notation=notation)
        copy = pickle.loads(pickle.dumps(drawn))
        assert (copy.svg(), copy.svg(animate=True)) == (drawn.svg(), drawn.svg(animate=True))
