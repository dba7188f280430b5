"""What every lesson owes its reader, checked on the stored notebooks."""

import inspect
import json
import posixpath
import re

import pytest

import benford_rdd as br
from tools import NBS, STILL, book

CONTENTS = (NBS / "_quarto.yml").read_text().partition("  sidebar:")[2]
LESSONS = re.findall(r"- ([\w/]+\.ipynb)", CONTENTS.partition("section: Look-up")[0])
NAMES = sorted(path.relative_to(NBS).as_posix() for path in NBS.glob("**/[!.]*.ipynb"))
NAMES = [name for name in NAMES if "checkpoint" not in name]


def cells(name):
    found = json.loads((NBS / name).read_text("utf-8"))["cells"]
    return [cell | {"source": "".join(cell["source"])} for cell in found]


def text_of(name):
    """A notebook's prose and code, and its outputs in Markdown."""
    outputs = (one.get("data", {}) for cell in cells(name) for one in cell.get("outputs", []))
    shown = ["".join(data.get("text/markdown", "")) for data in outputs]
    return "\n".join([*(cell["source"] for cell in cells(name)), *shown])


def test_the_contents_list_each_page_once_and_every_tutorial():
    assert len(book()) == len(set(book()))
    assert {name for name in NAMES if name.startswith("tutorials/")} <= set(book()) <= set(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_the_first_cell_holds_only_what_nbdev_keeps_of_it(name):
    assert re.fullmatch(r"# .+\n\n> .+\s*", cells(name)[0]["source"])


@pytest.mark.parametrize("name", NAMES)
def test_links_lead_to_a_notebook_and_stay_within_the_book(name):
    for link in re.findall(r"\]\(([\w/.]+\.ipynb)", text_of(name)):
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), link))
        assert target in (book() if name in book() else NAMES), link


@pytest.mark.parametrize("name", br.__all__)
def test_the_reference_has_each_name_with_its_arguments_and_a_lesson_that_uses_it(name):
    reference, thing = text_of("reference.ipynb"), getattr(br, name)
    if name.isupper():
        assert f"| `{name}` |" in reference
        assert name in text_of("paper/law.ipynb")
        return
    entry = reference.partition(f"\n## {name} ")[2].partition("\n## ")[0]
    (lesson,) = re.findall(r"\[Read its lesson\]\((.+?)\)", entry)
    if inspect.isfunction(thing):
        assert all(argument in entry for argument in inspect.signature(thing).parameters)
        assert name in text_of(lesson)


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_shows_what_it_asserts(name):
    for cell in cells(name):
        if re.search(r"^assert ", cell["source"], re.MULTILINE):
            assert cell["outputs"], cell["source"]


@pytest.mark.parametrize("name", LESSONS)
def test_a_figure_is_stored_as_a_picture_and_nothing_else(name):
    for cell in cells(name):
        shown = [output["data"] for output in cell.get("outputs", []) if "data" in output]
        if cell["cell_type"] == "code" and "plt.subplots(" in cell["source"]:
            assert [*map(sorted, shown)] == [["image/png", "text/plain"]], cell["source"]


@pytest.mark.parametrize("part", CONTENTS.partition("section: In depth")[0].split("section: ")[1:])
def test_a_part_ends_with_exercises_whose_solutions_assert_their_answers(part):
    text = "\n".join(cell["source"] for cell in cells(re.findall(r"[\w/]+\.ipynb", part)[-1]))
    exercises = re.split(r"^## \d\. ", text, flags=re.MULTILINE)[1:]
    assert 2 <= len(exercises) <= 4
    assert all("\nassert " in one.partition("### Solution")[2] for one in exercises)
    assert "#| download" not in text


def _is_widget(cell):
    return any(
        "".join(x.get("data", {}).get("text/plain", "")) == STILL for x in cell.get("outputs", [])
    )


_OF_THE_PAPER = re.findall(r"(?:paper/\w+|score/fold|score/smooth_null)\.ipynb", CONTENTS)
_TEXTS = ("glossary", "method_note", "method_appendix")  # They state, and work out no example.
_TUTORIALS = [x for x in book() if x.startswith("tutorials/") and x[10:-6] not in _TEXTS]


@pytest.mark.parametrize("name", _OF_THE_PAPER + _TUTORIALS)
def test_a_lesson_has_a_control(name):
    assert any(map(_is_widget, cells(name)))


@pytest.mark.parametrize("name", LESSONS)
def test_a_control_stands_between_what_to_try_and_what_to_see(name):
    found = cells(name)
    for index in (index for index, cell in enumerate(found) if _is_widget(cell)):
        before, control, after = found[index - 1 : index + 2]
        assert before["cell_type"] == after["cell_type"] == "markdown"
        assert not after["source"].startswith("#")
        assert "widgets" not in control["source"]


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_shows_a_picture_before_a_class_or_a_long_definition(name):
    for cell in cells(name):
        if any("image/png" in output.get("data", {}) for output in cell.get("outputs", [])):
            break
        if cell["source"].startswith("#| export") and "\ndef " in cell["source"]:
            assert "\nclass " not in cell["source"]
            assert cell["source"].count("\n") < 20


@pytest.mark.parametrize("name", book())
def test_no_cell_is_longer_than_two_screens(name):
    assert max(cell["source"].count("\n") for cell in cells(name)) < 125


def test_the_book_has_at_most_80_pages():
    assert len(book()) <= 80
