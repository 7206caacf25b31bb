import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nof_web.formats.write.truetype import bundled_font
from nof_web.measure.text import has_known_width, lines_of, text_width
from nof_web.measure.wrap import wrapped


def test_the_table_agrees_with_the_font():
    font = bundled_font()
    known = [char for char in font.glyphs if has_known_width(char)]
    assert len(known) > 450
    for char in known:
        assert text_width(char) == pytest.approx(font.width(font.glyphs[char]), abs=0.011), char


def test_ideographs_are_square_and_marks_take_no_room():
    assert text_width("東京タワー서울") == 7
    assert text_width("q\u0301\u200d") == text_width("q")


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("a\r\nb\rc\u2028d", ("a", "b", "c", "d")),
        ("\n a \t b\n\nc\n", ("a b", "", "c")),
        (" \n ", ()),
        ("", ()),
        ("\0\x1b\ud800", (r"\x00\x1b\ud800",)),
        ("e\u0301", ("é",)),
    ],
)
def test_lines(text, lines):
    assert lines_of(text) == lines


@pytest.mark.parametrize(
    "lines",
    [
        ("4.1 BSD",),
        ("Frankfurt am Main",),
        ("Donaudampfschifffahrtsgesellschaftskapitänsmütze",),
        ("Order service", "keeps the orders of all customers", "v2"),
    ],
)
def test_short_texts_single_words_and_the_authors_lines_stay_whole(lines):
    assert wrapped(lines) == lines


def test_a_long_word_is_wrapped_at_its_punctuation_only():
    assert wrapped(("reset/tokenValid=false;staySignedIn=false;",)) == (
        "reset/tokenValid=false;",
        "staySignedIn=false;",
    )
    assert wrapped(("a well-known and much-loved example",)) == ("a well-known and", "much-loved example")


@pytest.mark.parametrize("text", ["word " * 30 + "end", "x" * 200, "下駄配列の派生図、" * 8])
def test_long_texts_are_always_wrapped(text):
    rows = wrapped((text,))
    assert max(map(text_width, rows)) < text_width(text) / 3
    assert not any(row.startswith("、") for row in rows)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text(min_size=1, max_size=80))
def test_wrapping_loses_nothing(text):
    lines = lines_of("a" + text)
    assert "".join(wrapped(lines)).replace(" ", "") == "".join(lines).replace(" ", "")
