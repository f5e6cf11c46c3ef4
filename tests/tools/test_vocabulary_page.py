from pathlib import Path

from tools.vocabulary_page import vocabulary_page


def test_the_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "vocabulary.md"
    is_current = page.read_text(encoding="utf-8") == vocabulary_page()
    assert is_current, "Run: python -m tools.vocabulary_page > docs/vocabulary.md"
