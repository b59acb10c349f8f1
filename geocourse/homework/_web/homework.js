// A student's homework with no Python. The answers are saved as the lines that `_grade/typed.py` reads.
import { Kept, byId, download } from "./keep.js";

/** @type {{code: string, slots: [string, [kind: string, unit: string, letters: string]][]}} */
const { code, slots } = JSON.parse(byId("homework").textContent ?? "");
const NUMBER = /^[-+−]?(\d+\.?\d*|\.\d+)(e[-+−]?\d+)?/i;
const failed = () => {
  byId("keeping").textContent = "This browser is not keeping your work. Press “Save my answers” before you close it.";
};
const lastUsed = new Kept(`geocourse-homework/${code}`, failed);
/** @type {Map<string, Kept>} */
const everyone = new Map();
let [student, kept] = ["", lastUsed];
/** @type {{fill: (question: string, part: string, text: string) => void, end: () => void} | undefined} */
let form;

/** As `key` in browser.py. @param {string} id */
function keyOf(id) {
  const loose = oneLine(id.normalize("NFKC").toLowerCase()).replace(/^0+(?=\d+$)/, "");
  let hashed = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(`${loose}/${code}`)) hashed = BigInt.asUintN(64, (hashed ^ BigInt(byte)) * 0x100000001b3n);
  return `for-${hashed.toString(16)}`;
}

/** @param {string} text */
const oneLine = (text) => text.trim().replace(/\s+/g, " ");
/** @param {string} name @returns {string | undefined} */
const storedHtml = (name) => JSON.parse(byId(name)?.textContent ?? "null") ?? undefined;
/** An id in the characters that a file's first line may hold. @param {string} id */
const escaped = (id) => encodeURIComponent(id).replace(/[!'()*~]/g, (c) => `%${c.charCodeAt(0).toString(16)}`).replaceAll("%40", "@");
/** @param {string} label */
const placeOf = (label) => /** @type {[string, string]} */ ([label.replace(/\D+/, ""), label.replace(/\d+/, "")]);

/** An answer as the file has it. A bar starts each later line, which could pass for a label. @param {string} label @param {string} unit */
function asSaved(label, unit) {
  const text = (kept.get(label) ?? "").trim().split("\n").map(oneLine).join("\r\n| ");
  return unit && text && !text.replace(NUMBER, "") ? `${text} ${unit}` : text;
}

function asText() {
  const lines = slots.map(([label, [, unit]]) => `${label} = ${asSaved(label, unit)}`.trim());
  return [`homework ${code}, student ${escaped(student)}`, ...lines, ""].join("\r\n");
}

/** The page marks nothing. It only says where a marker could not tell what was meant. @param {string} text */
function advice(text) {
  if (/\d,\d/.test(text)) return "Write the number with no comma: 4.5, or 4500.";
  return text && !NUMBER.test(text) ? "Give one number, such as 4.5 or 1.2e-9." : "";
}

function showProgress() {
  const blank = slots.filter(([label]) => !asSaved(label, "")).map(([label]) => label);
  const saved = kept.get("saved");
  byId("text").value = asText();
  byId("progress").textContent = [
    blank.length ? `You have not answered ${blank.join(", ")}.` : "You have answered every part.",
    saved === asText() ? "These answers have been saved as a file." : "",
    saved && saved !== asText() ? "You have changed an answer since you saved: save again." : "",
  ].join(" ");
  for (const [label] of slots.filter(([, [kind]]) => kind === "number" || kind === "design")) {
    const [question, key] = placeOf(label);
    const part = document.querySelector(`[data-question="${question}"] [data-part="${key}"]`);
    part?.setAttribute("data-status", "");
    part?.querySelector(".gc-said")?.replaceChildren(...[advice(asSaved(label, ""))].filter(Boolean));
  }
}

function fillIn() {
  for (const [label] of slots) form?.fill(...placeOf(label), kept.get(label) ?? "");
  showProgress();
}

/** @param {string} id */
function open(id) {
  const [key, host] = [keyOf(id), byId("questions")];
  const html = storedHtml(key);
  form?.end();
  form = undefined;
  byId("work").hidden = !html;
  byId("found").textContent = html
    ? `These are the questions of student ${id}. Check that this is your id.`
    : "No questions have that id. Check it. If you joined the class late, ask your instructor for a new copy of this page.";
  if (!html) return;
  lastUsed.set("id", id);
  [student, kept] = [id, everyone.get(key) ?? new Kept(`geocourse-homework/${code}/${key}`, failed)];
  everyone.set(key, kept);
  host.innerHTML = html;
  for (const place of host.querySelectorAll("[data-picture]")) place.innerHTML = storedHtml(place.getAttribute("data-picture") ?? "") ?? "";
  const keeper = {
    drawing: (/** @type {string} */ name) => kept.get(`drawing/${name}`),
    keepDrawing: (/** @type {string} */ name, /** @type {unknown} */ lines) => kept.set(`drawing/${name}`, lines),
  };
  form = /** @type {any} */ (window).geocourseForm.show(host, showProgress, keeper);
  fillIn();
}

/** Take a saved file's answers. Any that would replace another needs a yes. @param {string} text */
function load(text) {
  const [first, ...rows] = text.trim().replace(/\r?\n/g, "\r\n").split(/\r\n(?!\|)/);
  const stamp = first.match(/^homework (\w+), student ([\w@.+%-]+)$/);
  if (stamp?.[1] !== code) return "That is not a file of answers to this homework.";
  if (keyOf(decodeURIComponent(stamp[2])) !== keyOf(student)) return "That file is for another student id.";
  const inFile = new Map(rows.map((row) => [row.split(" ")[0], row.replace(/^\w+ = ?/, "")]));
  const fresh = slots.filter(([label, [, unit]]) => inFile.get(label) && inFile.get(label) !== asSaved(label, unit));
  const clashes = fresh.map(([label]) => label).filter((label) => asSaved(label, ""));
  const replace = !clashes.length || confirm(`The file has other answers to ${clashes.join(", ")}. Use the file's?`);
  const taken = fresh.filter(([label]) => replace || !clashes.includes(label));
  for (const [label, [, unit]] of taken) {
    const answer = (inFile.get(label) ?? "").replace(/\r\n\| ?/g, "\n");
    kept.set(label, unit && answer.endsWith(` ${unit}`) ? answer.slice(0, -unit.length).trim() : answer);
  }
  fillIn();
  return `Answers taken from the file: ${taken.length}.`;
}

// Each keystroke is kept at once: a phone may close a page with no warning.
byId("questions").addEventListener("input", ({ target }) => {
  const box = /** @type {HTMLInputElement} */ (target);
  const [question, part] = ["question", "part"].map((name) => box.closest(`[data-${name}]`)?.getAttribute(`data-${name}`));
  if (box.matches(".gc-answer")) kept.set(`${question}${part}`, box.value);
});
byId("who").addEventListener("submit", (event) => {
  event.preventDefault();
  open(oneLine(byId("id").value));
});
byId("save").addEventListener("click", () => {
  download(`answers-${code}-${escaped(student)}.txt`, asText());
  kept.set("saved", asText());
  showProgress();
});
byId("text").addEventListener("focus", () => byId("text").select());
byId("load").addEventListener("change", async () => {
  const [file] = byId("load").files ?? [];
  if (file) byId("loaded").textContent = await file.slice(0, 2 ** 22).text().then(load).catch(() => "That file could not be read.");
  byId("load").value = "";
});
window.addEventListener("storage", () => form && fillIn()); // the same page, in another tab

byId("stopped").hidden = true;
byId("who").hidden = false;
byId("id").value = lastUsed.get("id") ?? "";
if (byId("id").value) open(byId("id").value);
