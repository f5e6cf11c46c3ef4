import codelemma


def test_the_terminal_says_what_to_change_and_shows_no_code(command):
    ran = command("errata", "--source", "fayers", "--workers", "1")
    assert ran.status == 0
    assert "In the proof of Theorem 6.17, the first case\n" in ran.out
    assert "For “u written twice” read “u′ written twice”." in ran.out
    assert "Decoded   000  001  010  010  100  001  000  100" in ran.out
    assert not any(word in ran.out for word in ("As printed", "refuted", "images", "\\", "$"))
    assert max(map(len, ran.out.splitlines())) <= 96


def test_tacit_adds_the_other_lists(command):
    plain, more = (command("errata", "--source", "hall", *flag).out for flag in ([], ["--tacit"]))
    assert "Conditions left unsaid" in more and "Conditions left unsaid" not in plain


def test_json_keeps_every_misprint_and_adds_the_items(command):
    found = command("errata", "--source", "senger-bohara", "--json").json
    assert "toeplitz_product_as_printed" in {each["name"] for each in found["results"]}
    assert {each["grade"] for each in found["errata"]} == {"statement"}
    assert found["errata"][0]["changes"][0] == {"for": "$k' = 10$", "read": "$k' = 30$"}


def test_python_gives_the_counterexample_that_a_block_chooses():
    results = codelemma.errata("fayers")
    assert {each.kind for each in results} == {"misprint"}
    assert results["plotkin_odd_without_factor"].counterexample.paste == "n = 5, d = 3"
    assert "grs_nonzero_locators" in [e.name for e in codelemma.errata("senger-bohara", tacit=True)]
