import pytest

from nof_web.formats.read.common.colors import parse_color
from tests.support.reading import SAMPLES, read_one, refusal

SAVED = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "empty lines": lambda text: "\n" + text.replace("\n", " \n\n"),
    "no last line end": str.rstrip,
    "end-of-file mark": lambda text: text + "\x1a",
    "fence": lambda text: f"```text\n{text}```\n",
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_of_saving_gives_the_same_graph(way):
    for extension, text in SAMPLES.items():
        clean = read_one(text)
        for name in ("", f"x.{extension}"):
            graph = read_one(SAVED[way](text), name)
            assert (graph.vertices, graph.edges) == (clean.vertices, clean.edges), extension


@pytest.mark.parametrize(
    ("names", "page"),
    [
        ("Zürich,Genève", "cp1252"),
        ("Zoë’s café,5 €", "cp1252"),
        ("Łódź,Gdańsk", "cp1250"),
        ("Dvořák,Plzeň", "cp1250"),
        ("서울특별시,부산광역시 대전 인천", "cp949"),
        ("Москва,Киев", "cp1251"),
        ("Αθήνα,Πάτρα", "cp1253"),
        ("東京,なごや", "cp932"),
        ("北京,上海", "gbk"),
        ("台北,高雄", "cp950"),
    ],
)
def test_a_code_page_that_alone_fits_is_taken_and_named(names, page):
    graph = read_one(f"from,to\n{names}".encode(page))
    assert [vertex.id for vertex in graph.vertices] == names.split(",")
    assert page in graph.notes[0]


@pytest.mark.parametrize(
    ("names", "page"),
    [("İzmir,Diyarbakır", "cp1254"), ("서울,부산", "cp949"), ("А,Б", "cp1251"), ("Zürich,Köln", "cp850")],
)
def test_an_unclear_code_page_is_asked_for(names, page):
    data = f"from,to\n{names}".encode(page)
    error = refusal(data)
    assert error.hint == "encoding" and page in error.choices and str(error).startswith("line 2:")
    assert [vertex.id for vertex in read_one(data, encoding=page).vertices] == names.split(",")


def test_a_declared_encoding_is_used_unless_the_file_was_saved_again_as_utf8():
    text = '<?xml version="1.0" encoding="windows-1250"?><graphml><graph><node id="č"/></graph></graphml>'
    assert {read_one(text.encode(encoding)).vertices[0].id for encoding in ("cp1250", "utf-8", "utf-16")} == {"č"}


def test_a_stray_byte_does_not_spoil_utf8():
    assert [vertex.id for vertex in read_one("Łódź ".encode() + b"Zo\xeb").vertices] == ["Łódź", "Zoë"]


def test_a_wrong_encoding_is_refused():
    assert str(refusal(b"a b\nb \xe9", encoding="utf-8")) == "line 2: the text is not valid utf-8"
    assert all(
        "no text encoding" in str(refusal("a b", encoding=name)) for name in ("klingon", "hex", "unicode_escape")
    )


@pytest.mark.parametrize(
    ("text", "color"),
    [
        ("#F80", "#ff8800"),
        ("#11223380", "#112233"),
        ("rgba(255, 0, 0, 0.5)", "#ff0000"),
        ("rgb(100% 0% 20%)", "#ff0033"),
        ("hsl(120, 100%, 25%)", "#008000"),
        ("Light Blue", "#add8e6"),
        ("lightblue2", "#b2dfee"),
        ("gray75", "#bfbfbf"),
        ("plaid", None),
        ("rgb(1, 2)", None),
    ],
)
def test_colours(text, color):
    assert parse_color(text) == color
