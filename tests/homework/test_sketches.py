"""A sketch is the same however it comes to be drawn."""

import base64
import io
import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from PIL import Image

from geocourse.homework import _sketches
from geocourse.problems import Question, find
from tests.homework.classroom import Course, page, write


def pixels(png):
    return np.array(Image.open(io.BytesIO(png)).convert("L"), float)


def section(clay, **more):
    arguments = {"layers": [["sand", 1, "Sand"], ["clay", 5, clay]], **more}
    return Question("", "", 0, {}, [], [], {"chart": "ground.section", "arguments": arguments})


def test_labels_written_on_a_copy_look_as_if_drawn_afresh():
    questions = [
        section("Clay, $c_v$ = 2.5 m²/yr", load="80 kPa"),
        section("Clay, $c_v$ = 1.7 m²/yr", load="45 kPa"),
        section(
            "A long label that takes room from the picture,\n$e_0$ = 1.25", points=[[3, "z = 3"]]
        ),
        section("5 kPa", load="7 m"),  # its stand-in, 1 m, is also the sand's thickness
        section("Clay, $c_v$ = 3.1 m²/yr", load="60 kPa"),
    ]
    for question, sketch in next(_sketches.drawn([questions], 1)):
        chart = question.figure()
        assert (sketch.alt, sketch.width) == (chart.alt, 660)
        assert np.abs(pixels(base64.b64decode(sketch.png)) - pixels(chart.png())).max() < 40


@pytest.mark.parametrize("method", ["spawn", "none"])
def test_other_processes_draw_the_same_pictures_as_windows_starts_them(monkeypatch, method):
    def pool(workers):
        if method == "none":
            raise NotImplementedError
        return ProcessPoolExecutor(1, multiprocessing.get_context(method))

    papers = [[find("08-time-to-settle").draw(seed)] for seed in (1, 2, 1)]
    alone = list(_sketches.drawn(papers, 3))
    monkeypatch.setattr(_sketches, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(_sketches.os, "cpu_count", lambda: 2)
    assert list(_sketches.drawn(papers, 300)) == alone
    assert alone[0] == alone[2] != alone[1]


def test_solutions_show_their_construction_which_is_drawn_once(tmp_path, monkeypatch):
    assignment = 'format = 1\ntitle = "H"\nseed = 1\n[[problem]]\nid = "06-draw-casagrande"\n'
    course = Course(tmp_path, assignment, "id\ns1\ns2\n")
    course.make()

    def shown(folder, id):
        found = page(course.out / folder / f"{id}.html").select(".part img")
        return [base64.b64decode(image["src"].partition(",")[2]) for image in found]

    course.grade(course.hand_in("s1.txt", f"1a = {course.key('s1')['1a']}"))
    assert shown("handouts", "s1") == shown("results/feedback", "s1") == []
    assert "would accept that." in course.feedback("s1") and "Carry on" not in course.feedback("s1")
    write(next(course.out.glob("instructor/figures/*")), "damaged")
    course.grade("--solutions")
    monkeypatch.setattr(_sketches, "_draw", None)
    course.grade("--solutions")
    for id in ("s1", "s2"):
        stored = json.loads((course.out / f"instructor/questions/{id}.json").read_bytes())
        expected = Question.from_dict(stored["questions"][0]).part("a").figure().png()
        for folder in ("instructor/solutions", "results/feedback"):
            (png,) = shown(folder, id)
            assert np.abs(pixels(png) - pixels(expected)).max() < 40
