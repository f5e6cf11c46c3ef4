(() => {
  const paper = document.querySelector(".paper");
  const toolbar = document.querySelector(".toolbar");
  const [words, verdict, fold, count] = ["search-words", "search-verdict", "fold-proofs", "search-count"]
    .map((id) => document.getElementById(id));
  const simple = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[_–-]/g, " ");
  const proofs = [...paper.querySelectorAll("details:not(.aside, .aside *)")];
  const entries = [...paper.querySelectorAll(":scope > article")].map((element) => ({
    element,
    text: simple(`${element.id} ${element.textContent}`),
    // The summary does not count what an appendix holds, so neither does the filter.
    verdict: element.matches(".appendix ~ *") ? "" : element.dataset.verdict,
  }));
  let openedBySearch = [];
  let openedForPrint = [];

  // Opens every fold around the element, and the element itself if it is one.
  function unfold(element) {
    const opened = [];
    for (let at = element; (at = at?.closest("details")); at = at.parentElement) {
      if (!at.open) opened.push(at);
      at.open = true;
    }
    return opened;
  }

  function showMatch(entry, word) {
    const has = (text) => simple(text).includes(word);
    if (has(entry.innerText)) return [];
    const folds = [...entry.querySelectorAll("details")].filter((each) => has(each.textContent));
    return unfold(folds.find((each) => !folds.some((inner) => inner !== each && each.contains(inner))));
  }

  function filter() {
    const wanted = simple(words.value).split(/\s+/).filter(Boolean);
    const filtering = wanted.length > 0 || verdict.value !== "";
    for (const each of openedBySearch) each.open = false;
    for (const entry of entries) {
      entry.element.hidden = !wanted.every((word) => entry.text.includes(word))
        || (verdict.value !== "" && entry.verdict !== verdict.value);
    }
    paper.classList.toggle("filtering", filtering);
    const shown = entries.map((entry) => entry.element).filter((element) => !element.hidden);
    // Each look at what is visible lays the page out again, which a long list cannot afford.
    openedBySearch = shown.slice(0, 20).flatMap((entry) => wanted.flatMap((word) => showMatch(entry, word)));
    count.value = filtering ? `${shown.length} found` : "";
  }

  function reveal(hash) {
    const target = document.getElementById(hash.slice(1));
    if (!target) return;
    if (target.closest("[hidden], .filtering > :not(article)")) {
      toolbar.reset();
      filter();
    }
    unfold(target);
    target.scrollIntoView();
  }

  const allOpen = () => proofs.every((proof) => proof.open);
  const labelButton = () => (fold.textContent = allOpen() ? "Fold proofs" : "Open proofs");

  toolbar.hidden = false;
  fold.hidden = proofs.length === 0;
  toolbar.addEventListener("input", filter);
  toolbar.addEventListener("submit", (event) => event.preventDefault());
  fold.addEventListener("click", () => {
    const open = !allOpen();
    for (const proof of proofs) proof.open = open;
    labelButton();
  });
  paper.addEventListener("toggle", labelButton, true);
  // A second click on one link changes no hash.
  paper.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link) reveal(link.hash);
  });
  addEventListener("hashchange", () => reveal(location.hash));
  addEventListener("beforeprint", () => openedForPrint.push(...proofs.flatMap(unfold)));
  addEventListener("afterprint", () => openedForPrint.splice(0).forEach((proof) => (proof.open = false)));
  labelButton();
  filter();
  reveal(location.hash);
})();
