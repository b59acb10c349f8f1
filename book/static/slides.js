// Fits a deck's slides once their maths is set, and starts reveal.js. `book/slides.py` writes them.
(() => {
  const SIZES = [48, 44, 40, 36]; // of text, in pixels on a slide that is 1,920 wide
  const SHRUNK = { text: 44, table: 40 }; // the least to which text shrinks before a slide is split
  const WIDEST_BESIDE = 0.63; // of a slide's width: the longest line of working that leaves room for its reason

  /** @param {Element} slide */
  const bodyOf = (slide) => /** @type {HTMLElement} */ (slide.querySelector(".body"));
  /** @param {HTMLElement} body */
  const tooTall = (body) => body.scrollHeight > body.clientHeight + 1;
  /** @param {HTMLElement} body */
  const tooWide = (body) => body.scrollWidth > body.clientWidth + 1;

  /** A new slide after this one, with the same heading. @param {Element} slide */
  function follower(slide) {
    const next = /** @type {Element} */ (slide.cloneNode(true));
    bodyOf(next).replaceChildren();
    slide.after(next);
    return next;
  }

  /** Move a table's last rows on, under the same headings. @param {HTMLElement} body @param {HTMLElement} onward */
  function splitTable(body, onward) {
    const table = body.querySelector("table");
    const rows = table?.querySelector("tbody");
    if (!table || !rows) return;
    const rest = /** @type {Element} */ (table.cloneNode(true));
    const later = /** @type {Element} */ (rest.querySelector("tbody"));
    later.replaceChildren();
    while (rows.children.length > 1 && (tooTall(body) || (later.children.length && later.children.length < 3 && rows.children.length > 3))) later.prepend(rows.children[rows.children.length - 1]);
    if (later.children.length) onward.prepend(rest);
  }

  /** Put each reason beside its lines, in one column, unless they need the whole width. @param {HTMLElement} body */
  function setBeside(body) {
    const em = parseFloat(getComputedStyle(body).fontSize);
    const widthOf = (/** @type {Element} */ row) => Math.max(...[...row.querySelectorAll(".lines mjx-math")].map((line) => line.getBoundingClientRect().width));
    const short = [...body.querySelectorAll(".row")].filter((row) => widthOf(row) < WIDEST_BESIDE * body.clientWidth);
    const beside = short.some((row) => row.querySelector(".why:not(:empty)")) ? short : [];
    for (const row of body.querySelectorAll(".row")) row.classList.toggle("beside", beside.includes(row));
    body.style.setProperty("--lines", `${Math.max(0, ...beside.map(widthOf)) / em + 0.5}em`);
  }

  /** Set a long, narrow table in two halves, side by side. @param {HTMLElement} body */
  function foldTable(body) {
    const table = body.querySelector("table");
    if (!table || !tooTall(body) || 2 * table.offsetWidth > 0.95 * body.clientWidth) return;
    const [pair, twin] = [document.createElement("div"), /** @type {HTMLTableElement} */ (table.cloneNode(true))];
    const half = Math.ceil(table.tBodies[0].rows.length / 2);
    twin.tBodies[0].replaceChildren(...[...table.tBodies[0].rows].slice(half));
    table.replaceWith(pair);
    pair.className = "pair";
    pair.append(table, twin);
  }

  /** Carry what does not fit on to a new slide. @param {Element} slide */
  function split(slide) {
    const body = bodyOf(slide);
    const next = follower(slide);
    const onward = bodyOf(next);
    const own = () => body.querySelectorAll(":scope > :not(.asked, .again)");
    const move = () => onward.prepend(own()[own().length - 1]);
    const led = body.children.length === 2 && body.querySelector("table"); // a table stays with its sentence
    while (tooTall(body) && own().length > 1 && !led) move();
    if (onward.children.length === 1 && own().length > 2) move(); // one line alone is not worth a slide
    if (tooTall(body)) splitTable(body, onward);
    if (!onward.children.length) return next.remove();
    onward.children[0].classList.remove("fragment");
    // The working goes on from its last line, with its question in sight.
    const last = [...body.querySelectorAll(".row div.math")].at(-1);
    if (last && onward.querySelector(".row")) onward.insertAdjacentHTML("afterbegin", `<div class="row again"><div></div><div class="lines">${last.outerHTML}</div></div>`);
    onward.prepend(body.querySelector(".asked")?.cloneNode(true) ?? "");
  }

  /** Shrink a little if that will do. If not, split, and shrink what cannot be split. @param {Element} slide */
  function fit(slide) {
    const body = bodyOf(slide);
    const shrink = (/** @type {number} */ least) => {
      body.style.fontSize = "";
      for (const size of SIZES) if (tooWide(body) || (size >= least && tooTall(body))) body.style.fontSize = `${size}px`;
    };
    body.style.fontSize = "";
    setBeside(body);
    const tabled = Boolean(body.querySelector("table"));
    shrink(tabled ? SHRUNK.table : SHRUNK.text);
    foldTable(body);
    if (!tooTall(body)) return shrink(0);
    if (!tabled) shrink(SIZES[0]);
    split(slide);
    setBeside(body);
    shrink(0);
  }

  addEventListener("typeset", () => {
    for (let slide = document.querySelector("section"); slide; slide = /** @type {HTMLElement} */ (slide.nextElementSibling)) {
      if (!slide.matches(".title, .figure, .explorer")) fit(slide);
    }
    document.querySelector(".reveal")?.classList.remove("measuring");
    const { Reveal, RevealNotes } = /** @type {any} */ (window);
    const look = { width: 1920, height: 1080, margin: 0, minScale: 0.1, maxScale: 4, center: false, display: "flex" };
    const manner = { hash: true, slideNumber: true, transition: "none", scrollActivationWidth: null, plugins: [RevealNotes] };
    Reveal.initialize({ ...look, ...manner });
  });

  // Once a control has been used with a pointer, the keys and a clicker belong to the deck again.
  addEventListener("click", ({ detail, target }) => {
    if (detail && target instanceof HTMLElement && !target.matches("select, [type=text]")) /** @type {HTMLElement} */ (document.activeElement).blur();
  });
  addEventListener("change", ({ target }) => target instanceof HTMLSelectElement && target.blur());
})();
