"""The HTML report in Chromium. Only files that these tests write are opened."""

import re
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

import codelemma
from codelemma._core.reports import document as d
from codelemma._core.reports.backends.output import Destination

SAMPLE = Path(__file__).parents[1] / "kinds" / "sample.thm"
FIVE = ("singleton", "hamming_bound", "plotkin", "gilbert_varshamov", "macwilliams")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PHONE, DESKTOP = 360, 1280
OPEN_ALL = "document.querySelectorAll('details').forEach((each) => (each.open = true))"
# Of the text, on the nearest background behind it. A canvas turns any colour into sRGB.
LEAST_CONTRAST = """() => {
  const canvas = document.createElement("canvas").getContext("2d");
  const light = (colour) => {
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data]
      .map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const page = light(getComputedStyle(document.body).backgroundColor);
  const texts = document.querySelectorAll("p, a, summary, math, input, .verdict, .quiet, .reason");
  const inks = [...new Set([...texts].map((each) => getComputedStyle(each).color))].map(light);
  return [page, Math.min(...inks.map((ink) => Math.max(ink / page, page / ink)))];
}"""


def folded():
    lemma = d.Fold("Lemma", [d.Paragraph("A pigeonhole.")], aside=True, anchor="lemma")
    steps = d.Fold("Bookkeeping", [d.Paragraph("Lengths agree."), lemma], aside=True)
    proof = d.Fold("Proof", [d.Paragraph("Count twice."), steps])
    use = d.Paragraph([d.Reference("lemma", "Use it"), d.Styled("screen", " typed_name")])
    commas = d.Paragraph([[d.Math(f"x_{{{i}}} = {7**i % 1000}"), ", "] for i in range(80)])
    blocks = [
        d.Entry("Theorem 1", "Größe", [use], [], "first", "tested"),
        commas,
        d.Entry("Theorem 2", "Other", [], [proof], "second", "proved"),
        d.Heading("Other results cited", 1, "A"),
        d.Entry("Lemma A.1", "Cited", [], [], "third", "proved"),
    ]
    return d.Document("Folds", blocks)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("pages")
    Destination(made / "folded.html").write(folded())
    codelemma.report(*FIVE, output=made / "five.html")
    codelemma.report("singleton", full=True, output=made / "full.html")
    codelemma.report(SAMPLE, effort=0.05, output=made / "sample.html")
    codelemma.report(on="hamming(5, 2)", output=made / "dossier.html")
    return made


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def visit(browser, folder):
    pages, errors = [], []

    def opened(name, width=PHONE, scheme="light", anchor=""):
        size = {"width": width, "height": 640}
        pages.append(page := browser.new_page(viewport=size, color_scheme=scheme, offline=True))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((folder / f"{name}.html").as_uri() + anchor)
        return page

    yield opened
    for page in pages:
        page.close()
    assert errors == []


def shown(page):
    return page.locator("article:visible").evaluate_all("(all) => all.map((each) => each.id)")


def is_open(page):
    return page.locator("details").evaluate_all("(all) => all.map((each) => each.open)")


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
@pytest.mark.parametrize("name", ["five", "full", "sample", "dossier"])
def test_the_page_never_scrolls_sideways_and_formulas_are_readable(name, width, visit):
    page = visit(name, width)
    page.evaluate(OPEN_ALL)
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    sizes = "(all) => all.map((each) => parseFloat(getComputedStyle(each).fontSize))"
    assert min(page.locator("math").evaluate_all(sizes)) >= 12
    scrolling = "(all) => all.filter((each) => each.scrollWidth > each.clientWidth).length"
    assert width == PHONE or page.locator(".rigid, .scroll").evaluate_all(scrolling) == 0


def test_a_formula_with_room_stays_on_one_line(visit):
    wrapped = (
        visit("five", DESKTOP)
        .locator("#macwilliams .line .formula")
        .evaluate_all("""(all) =>
      all.map((formula) => [...formula.querySelectorAll("math")])
        .map((parts) => parts.map((part) => part.getBoundingClientRect()))
        .map((boxes) => boxes.some((box, i) => i && box.left < boxes[i - 1].right - 1))""")
    )
    assert len(wrapped) > 3 and not any(wrapped)


def test_the_page_needs_no_other_file_and_raises_its_powers(visit, folder):
    assert not re.search(
        r'\bsrc=|href="[^#]|url\(|@import', (folder / "five.html").read_text("utf-8")
    )
    parts = visit("five").locator("#singleton msup").first.locator("> *").all()
    base, power = (part.bounding_box() for part in parts)
    assert power["y"] + power["height"] < base["y"] + base["height"]


def test_no_line_starts_with_the_comma_after_a_formula(visit):
    lefts = visit("folded").evaluate("""() => {
      const texts = document.createTreeWalker(document.querySelector("main > p"), 4), lefts = [];
      for (const range = new Range(); texts.nextNode(); ) {
        if (!texts.currentNode.data.startsWith(",")) continue;
        range.selectNode(texts.currentNode);
        lefts.push(range.getClientRects()[0].left);
      }
      return lefts;
    }""")
    assert len(lefts) == 80 and min(lefts) > 30


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("name", ["five", "sample", "dossier"])
def test_text_stands_out_in_either_scheme(name, scheme, visit):
    background, contrast = visit(name, scheme=scheme).evaluate(LEAST_CONTRAST)
    assert (background > 0.5) == (scheme == "light")
    assert contrast >= 4.5


@pytest.mark.parametrize("name", ["five", "full", "sample"])
def test_the_filter_counts_what_the_summary_counts(name, visit):
    page = visit(name)
    summary = page.locator("main > .scroll").first.locator(".verdict").all_text_contents()
    options = page.locator("option").all_text_contents()[1:]
    assert sorted(options) == sorted({f"{each} ({summary.count(each)})" for each in summary})
    for verdict in set(summary):
        page.select_option("select", verdict)
        assert len(shown(page)) == summary.count(verdict)
        assert page.inner_text("output") == f"{summary.count(verdict)} found"


def test_the_filter_of_a_dossier_counts_what_its_first_page_counts(visit):
    page = visit("dossier")
    holds, others = re.search(r"(\d+) hold and (\d+) do", page.inner_text("main")).groups()
    options = page.locator("option").all_text_contents()[1:]
    assert options == [f"holds ({holds})", f"inapplicable ({others})"]
    assert not page.is_visible("#fold-proofs")


def test_a_search_ignores_case_and_accents_and_unfolds_what_it_finds(visit):
    page = visit("folded")
    for words, found in {"GROße": ["first"], "cited": ["third"], "other nowhere": []}.items():
        page.fill("input", words)
        assert shown(page) == found
    page.fill("input", "pigeon")
    assert shown(page) == ["second"] and page.get_by_text("A pigeonhole.").is_visible()
    page.fill("input", "")
    assert shown(page) == ["first", "second", "third"] and not any(is_open(page))


def is_in_view(page):
    top = page.get_by_text("A pigeonhole.").bounding_box()["y"]
    toolbar = page.locator(".toolbar").bounding_box()
    return all(is_open(page)) and toolbar["y"] + toolbar["height"] <= top < 640


def test_a_link_into_closed_folds_opens_them(visit):
    assert is_in_view(visit("folded", anchor="#lemma"))
    page = visit("folded")
    for _ in range(2):  # the second time, the address does not change
        page.evaluate(OPEN_ALL.replace("true", "false"))
        page.select_option("select", "tested")
        page.get_by_text("Use it").click()
        assert is_in_view(page)


def test_the_button_opens_the_proofs_and_leaves_the_asides(visit):
    page = visit("folded")
    page.get_by_text("Open proofs").click()
    assert is_open(page) == [True, False, False]
    page.get_by_text("Fold proofs").click()
    assert not any(is_open(page))


def test_print_is_light_and_has_the_proofs_but_no_controls(visit, program, tmp_path):
    page = visit("folded", DESKTOP, "dark")
    page.pdf(path=tmp_path / "a.pdf")
    text = subprocess.check_output([program("pdftotext"), tmp_path / "a.pdf", "-"], text=True)
    assert "Count twice." in text
    assert not re.search("Bookkeeping|typed_name|Every verdict|proofs", text)
    assert not any(is_open(page))
    page.emulate_media(media="print")
    background, contrast = page.evaluate(LEAST_CONTRAST)
    assert background > 1 and contrast >= 4.5
