(() => {
  const paper = document.querySelector(".paper");
  const toolbar = document.querySelector(".toolbar");
  const [words, verdict, fold, count] = ["search-words", "search-verdict", "fold-proofs", "search-count"]
    .map((id) => document.getElementById(id));
  const simple = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[_–-]/g, " ");
  const entries = [...paper.querySelectorAll(":scope > article")]
    .map((element) => ({ element, text: simple(element.textContent) }));

  function filter() {
    const wanted = simple(words.value).split(/\s+/).filter(Boolean);
    const filtering = wanted.length > 0 || verdict.value !== "";
    let shown = 0;
    for (const { element, text } of entries) {
      element.hidden = !wanted.every((word) => text.includes(word))
        || (verdict.value !== "" && element.dataset.verdict !== verdict.value);
      shown += !element.hidden;
    }
    paper.classList.toggle("filtering", filtering);
    count.value = filtering ? `${shown} found` : "";
  }

  function reveal(id) {
    const target = document.getElementById(id);
    if (target && target.offsetParent === null) {
      toolbar.reset();
      filter();
      target.scrollIntoView();
    }
  }

  function setProofs(open) {
    for (const proof of paper.querySelectorAll("details")) proof.open = open;
    fold.textContent = open ? "Fold proofs" : "Open proofs";
  }

  toolbar.hidden = false;
  toolbar.addEventListener("input", filter);
  toolbar.addEventListener("submit", (event) => event.preventDefault());
  fold.addEventListener("click", () => setProofs(fold.textContent === "Open proofs"));
  paper.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link) reveal(link.hash.slice(1));
  });
  addEventListener("beforeprint", () => setProofs(true));
  filter();
})();
