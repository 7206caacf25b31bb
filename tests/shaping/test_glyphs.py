import pytest

from nof_web import api
from nof_web.graph.model import Graph, Vertex
from nof_web.shaping.bidi import levels_of
from nof_web.shaping.glyphs import shape
from tests.support.labelled import SHAPED
from tests.support.pdf import pdf_streams


def numbers(line):
    return [glyph.number for cluster in shape(line) for glyph in cluster.glyphs]


@pytest.mark.parametrize(
    ("line", "levels"),
    [
        ("ab אב cd", "00011000"),
        ("אב ab!", "111221"),
        ("אב 1,5%", "1112222"),
        ("ب 1+2", "11212"),  # after an Arabic letter, a plus does not join two numbers
        ("a (אב) b", "00011000"),
        ("אב (a) ג", "11112111"),
        ("a אב (ג)", "00111111"),
    ],
)
def test_levels_are_those_of_fribidi(line, levels):
    assert "".join(map(str, levels_of(line))) == levels


def test_clusters_come_from_left_to_right():
    assert "".join(cluster.text for cluster in shape("אב 12 ג!")) == "!ג 12 בא"


def test_a_bracket_is_mirrored_where_text_runs_from_the_right():
    assert numbers("(א)")[0] == numbers("(a)")[0]


def test_arabic_letters_join():
    assert len({*numbers("ههه"), *numbers("ه")}) == 4


def test_a_devanagari_vowel_sign_goes_before_its_consonant():
    assert numbers("कि")[1] == numbers("क")[0]


@pytest.mark.parametrize("label", SHAPED)
def test_every_letter_has_a_glyph_and_reaches_the_pdf(label):
    assert all(cluster.glyphs for cluster in shape(label))
    assert 0 not in numbers(label)
    content = next(s for s in pdf_streams(api.draw(Graph([Vertex("a", label)])).to("pdf")) if b"ActualText" in s)
    assert content.count(b"Tj") == len(numbers(label))
