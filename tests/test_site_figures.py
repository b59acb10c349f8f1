"""Which figures the site stores for its forms, since a page cannot draw."""

from book import exercises, in_page
from book.in_page.form import PageForm
from geocourse.problems._controller import MyWork


def test_numbers_in_hand_from_an_earlier_revision_keep_their_figure(tmp_path):
    record = in_page.PageRecord()
    stored = exercises._draw_all([PageForm(record, "00-draw-a-line"), MyWork(record)], tmp_path)
    seeds = {"0", "1", "2", "100", "101"}
    assert {name: set(sets) for name, sets in stored.items()} == {
        "00-draw-a-line/1": seeds,
        "00-draw-a-line/2": seeds,
    }
