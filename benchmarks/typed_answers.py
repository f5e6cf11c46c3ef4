"""How typed answers are marked, against their labels: python -m benchmarks.typed_answers"""

from __future__ import annotations

from collections import Counter

from tests.codelemma.grading.answers.test_typed_answers import SHEETS, cases, statuses


def main() -> None:
    outcomes = Counter(
        (fair, statuses(text, name).get(question, "blank"))
        for name in SHEETS
        for question, fair, text in cases(name)
    )
    columns = ("right", "wrong", "review", "blank")
    print("label  " + "".join(f"{column:>8}" for column in columns))
    for fair in columns[:3]:
        print(f"{fair:7}" + "".join(f"{outcomes[fair, column]:8}" for column in columns))


if __name__ == "__main__":
    main()
