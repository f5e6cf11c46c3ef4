"""The commands echo what they took ordinary notation to mean."""


def test_claim_echoes_the_reading(command):
    typed = "Let C be a binary [n,k,d] code. Then 2d ≤ n + 1."
    meaning = "for C: [n, k, d]_2 code; claim 2*d <= n + 1"
    ran = command("claim", typed)
    assert (ran.status, ran.out.splitlines()[:2]) == (
        1,
        ["claim: refuted", f"  Read as: {meaning}"],
    )
    assert command("claim", typed, "--json").result["reading"] == meaning


def test_eval_echoes_the_reading_beside_the_value(command):
    assert command("eval", r"$\binom{7}{2}$") == (0, "21\n", "Read as: binom(7, 2)\n")
    found = command("eval", "|Ham(3,2)|", "--json").json
    assert (found["value"], found["reading"]) == ("16", "size(hamming(3, 2))")
    assert command("eval", "binom(7,2)") == (0, "21\n", "")


def test_a_file_and_its_proof_may_use_the_notation(command, tmp_path):
    (tmp_path / "a.thm").write_text(
        "lemma radius\n  for d: Nat\n  let t = ⌊(d-1)/2⌋\n  assume d is odd\n  claim 2t+1 = d\n"
        "  proof\n    have 2(t+1) ≡ 0 (mod 2) by arithmetic\n    qed by arithmetic\n",
        encoding="utf-8",
    )
    assert command("check", "a.thm", "--json").result["verdict"] == "proved"


def test_the_arguments_of_a_reason_may_use_the_notation(command, tmp_path):
    (tmp_path / "a.thm").write_text(
        "lemma reached\n  for G: Matrix(k, n, 2), u: Word(k, 2)\n  claim ∃ c ∈ F_2^n: c = uG\n"
        "  proof\n    qed by witness(uG)\n",
        encoding="utf-8",
    )
    assert command("check", "a.thm", "--no-search", "--json").result["proof"]["valid"]
