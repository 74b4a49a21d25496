// The teaching figures. Each position of a slider was drawn at build time; a picked cell asks Python.

import { dataAt, showFigure } from "./dom.js";
import { runtime } from "./on-demand.js";
import { Abandoned } from "./runtime.js";

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {string | null} cells */
const setOf = (cells) => new Set((cells ?? "").split(" ").filter(Boolean));

/**
 * Returns the nearest of some cells in a direction.
 * @param {Element} from
 * @param {Element[]} cells
 * @param {number[]} direction
 */
function neighbour(from, cells, [dx, dy]) {
  const start = from.getBoundingClientRect();
  const offsets = cells.map((cell) => {
    const { x, y } = cell.getBoundingClientRect();
    return { cell, x: x - start.x, y: y - start.y };
  });
  const ahead = offsets.filter(({ x, y }) => x * dx + y * dy > 1);
  return ahead.sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))[0]?.cell ?? from;
}

/** @param {Element} figure */
function animate(figure) {
  const part = (/** @type {string} */ selector) =>
    /** @type {HTMLInputElement} */ (figure.querySelector(selector));
  const [picture, slider, sentence, status] = [".picture", "input", "p", "[role=status]"].map(part);
  const name = figure.getAttribute("data-lesson") ?? "";
  const hint = status?.textContent;
  let picked = setOf(figure.getAttribute("data-picked"));
  let [cursor, version] = ["", 0];

  const cells = () => [...picture.querySelectorAll("[data-pick]")];
  function markCursor() {
    for (const cell of cells())
      cell.classList.toggle("cursor", cell.getAttribute("data-pick") === cursor);
  }

  /** @param {string} cell */
  async function toggle(cell) {
    if (!picked.delete(cell)) picked.add(cell);
    const asked = ++version;
    if (!runtime.ready) status.textContent = "Loading Python in your browser…";
    try {
      const frame = await runtime.call("lesson", { name, picked: [...picked].join(" ") });
      status.textContent = hint;
      if (asked !== version) return;
      showFigure(picture, frame.svg);
      sentence.innerHTML = frame.sentence;
      slider.value = String(picked.size);
      markCursor();
    } catch (error) {
      if (error instanceof Error && !(error instanceof Abandoned))
        status.textContent = `${error.message} The slider still works.`;
    }
  }

  slider.addEventListener("input", () => {
    const frame = /** @type {HTMLTemplateElement} */ (
      figure.querySelector(`template[data-step="${slider.value}"]`)
    );
    const [drawing, words] = frame.content.children;
    picture.replaceChildren(drawing.cloneNode(true));
    sentence.innerHTML = words.innerHTML;
    picked = setOf(frame.getAttribute("data-picked"));
    version += 1;
  });
  if (!status) return;
  Object.assign(picture, { tabIndex: 0, role: "group", ariaLabel: "Cells to pick" });
  picture.addEventListener("click", (event) => {
    const cell = dataAt(event, "pick");
    if (cell) toggle(cell);
  });
  picture.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && cursor) toggle(cursor);
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const from = picture.querySelector(`[data-pick="${cursor}"]`);
    const to = from ? neighbour(from, cells(), ARROWS[event.key]) : cells()[0];
    cursor = to.getAttribute("data-pick") ?? "";
    markCursor();
  });
}

for (const figure of document.querySelectorAll(".live")) animate(figure);
