import io
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

import nof_web
from nof_web.app.cli.main import main

STAR = "".join(f"hub {leaf}\n" for leaf in "abcde")
NOF = [sys.executable, "-m", "nof_web"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(nof_web.__file__).parents[1]))
    monkeypatch.chdir(tmp_path)
    Path("star.txt").write_text(STAR)
    Path("bad.json").write_text('{"nodes": [')
    Path("wheels.g6").write_bytes(b"".join(nx.to_graph6_bytes(nx.wheel_graph(n), header=False) for n in (5, 6, 7)))


@pytest.fixture
def nof(capsys):
    def run(line):
        status = main(line.split())
        return status, *capsys.readouterr()

    return run


def records(text):
    return [json.loads(line) for line in text.splitlines()]


def test_draw_writes_svg_to_standard_output(nof):
    status, out, err = nof("draw star.txt")
    assert (status, err) == (0, "") and "<svg" in out


def test_files_may_stand_on_both_sides_of_an_option(nof):
    status, out, _ = nof("info star.txt --json wheels.g6")
    assert (status, [info["vertices"] for info in records(out)]) == (0, [6, 5, 6, 7])


@pytest.mark.parametrize("line", ["info star.txt --wrong", "info star.txt --json star.txt -w", "example wheel wrong"])
def test_an_unknown_argument_is_named(line):
    done = subprocess.run([*NOF, *line.split()], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"unrecognized arguments: {line.split()[-1]} " in done.stderr


def test_the_extension_gives_the_format(nof):
    assert nof("draw star.txt -o out.json")[0] == 0
    assert nof("verify out.json") == (0, "out.json: the drawing is right\n", "")
    Path("out.json").write_text(Path("out.json").read_text().replace('"crossings": 0', '"crossings": 1'))
    assert nof("verify out.json")[:2] == (1, "out.json: crossings is given as 1, but the geometry has 0\n")
    assert nof("verify bad.json")[0] == 2


@pytest.mark.parametrize("file", ["out.json", "out.svg"])
def test_verify_reports_what_the_certificate_proves(nof, file):
    assert nof(f"draw star.txt --certify -o {file}")[0] == 0
    expected = {"file": file, "faults": [], "checked_bound": 1, "scope": "every embedding"}
    assert records(nof(f"verify {file} --json")[1]) == [expected]
    assert "proves at least 1 non-orthogonal face in every embedding" in nof(f"verify {file}")[1]
    Path(file).write_text(Path(file).read_text().replace('"bound": 1', '"bound": 2'))
    status, output, _ = nof(f"verify --json {file}")
    [verdict] = records(output)
    assert (status, verdict["checked_bound"]) == (1, 0)
    assert verdict["faults"] == ["the certificate is refused: it claims 2 faces, and proves only 1"]


def test_solve_writes_the_integer_program_but_not_over_its_input(nof):
    status, output, notes = nof("solve star.txt --lp star.lp")
    assert (status, "1 non-orthogonal face" in output, "embedding that was chosen" in notes) == (0, True, True)
    assert "Minimize\n faces: f0\n" in Path("star.lp").read_text()
    assert nof("solve star.txt --lp star.txt")[0] == 2
    assert Path("star.txt").read_text() == STAR


def test_a_dash_reads_standard_input(nof, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(STAR.encode()))))
    [info] = records(nof("info - --json")[1])
    assert info.items() >= {"file": "-", "vertices": 6, "edges": 5, "adjacent_pairs": 5, "planar": True}.items()


def test_solve_reports_the_count_the_bound_and_the_decision(nof):
    [result] = records(nof("solve star.txt --json --at-most 1")[1])
    assert result.items() >= {"file": "star.txt", "non_orthogonal_faces": 1, "lower_bound": 1, "feasible": True}.items()
    assert result["seconds"] > 0 and len(result["faces"]) == 1
    assert records(nof("solve star.txt --json --at-most 0")[1])[0]["feasible"] is False
    assert nof("solve star.txt")[1] == "star.txt: 1 non-orthogonal face, proved minimal\n"


@pytest.mark.parametrize("jobs", [1, 2])
def test_bad_files_cost_a_line_each_and_the_others_are_done(nof, jobs):
    status, _, err = nof(f"draw bad.json missing.txt star.txt wheels.g6 -o out --to json -j {jobs}")
    assert status == 2
    assert [line.split(": ")[1] for line in err.splitlines()] == ["bad.json", "missing.txt"]
    counts = {path.name: json.loads(path.read_text())["non_orthogonal_faces"] for path in Path("out").iterdir()}
    assert counts == {"star.json": 1, "wheels-1.json": 0, "wheels-2.json": 2, "wheels-3.json": 3}


def test_jobs_keep_the_order_of_a_stream(nof):
    Path("many.g6").write_bytes(Path("wheels.g6").read_bytes() * 100)
    results = records(nof("solve many.g6 --json --jobs 2")[1])
    assert [(r["graph"], r["non_orthogonal_faces"]) for r in results] == list(enumerate([0, 2, 3] * 100, 1))


def test_a_failed_run_leaves_the_output_as_it_was(nof, monkeypatch):
    Path("out.svg").write_text("precious")
    assert nof("draw bad.json -o out.svg")[0] == nof("draw star.txt --at-most 0 -o out.svg")[0] == 2

    def disk_full(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", disk_full)
    assert nof("draw star.txt -o out.svg") == (2, "", "nof: star.txt: cannot write out.svg: No space left on device\n")
    assert Path("out.svg").read_text() == "precious"
    assert sorted(os.listdir()) == ["bad.json", "out.svg", "star.txt", "wheels.g6"]


def test_no_drawing_replaces_another_or_an_input(nof):
    Path("star.csv").write_text("source,target\na,b\n")
    Path("wheels-2.txt").write_text(STAR)
    assert nof("draw star.txt star.csv wheels-2.txt wheels.g6 -o out/")[0] == 0
    assert len(os.listdir("out")) == 6
    nof("example wheel -o wheel.json")
    before = Path("wheel.json").read_text()
    assert "would replace the input" in nof("draw wheel.json --to json -o .")[2]
    assert Path("wheel.json").read_text() == before


def test_the_hardness_example_reduces_a_given_graph(nof):
    Path("k4.txt").write_text("a b\na c\na d\nb c\nb d\nc d\n")
    assert nof("example hardness --of k4.txt -o hard.json")[0] == 0
    assert records(nof("solve hard.json --json")[1])[0]["lower_bound"] == 3 + 6  # the vertex cover, and the edges
    assert nof("example hardness --of star.txt")[2].startswith("nof: star.txt: ")


def test_restore_takes_the_stored_options(nof):
    nof("draw star.txt --method search --embedding any -o star.svg")
    assert records(nof("solve star.svg --json")[1])[0]["embedding"] == "keep"
    [result] = records(nof("solve star.svg --json --restore")[1])
    assert (result["embedding"], result["method"]) == ("any", "search")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("draw star.txt --epsilon -1", "epsilon must be a number above 0"),
        ("draw star.txt --method magic", "invalid choice"),
        ("draw star.txt -o picture.bmp", "cannot tell a format"),
        ("draw star.txt bad.json -o one.svg", "give a folder"),
        ("draw star.txt -o nowhere/one.svg", "cannot write nowhere/one.svg"),
        ("draw .", "directory"),
        ("example nothing", "nothing"),
        ("serve --port 99999", "a port is a number"),
    ],
)
def test_a_bad_request_gets_one_line(nof, line, words):
    status, out, err = nof(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and words in err


def read_until(terminal, words):
    seen = b""
    while words not in seen:
        seen += os.read(terminal, 4096)
    return seen


@pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals")
def test_a_terminal_shows_progress_and_ctrl_c_writes_the_best_drawing(nof):
    nof("example triangulation --size 400 -o dense.json")
    ours, theirs = os.openpty()
    with subprocess.Popen([*NOF, "draw", "dense.json", "--time-limit", "600", "-o", "out.json"], stderr=theirs) as run:
        os.close(theirs)
        assert b"best" in read_until(ours, b"bound")
        time.sleep(0.1)
        run.send_signal(signal.SIGINT)
        read_until(ours, b"out.json: ")
        assert run.wait() == 130
    os.close(ours)
    assert nof_web.verify(json.loads(Path("out.json").read_text())) == []
