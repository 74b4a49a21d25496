// The atlas page: a map of privacy against losses, which tightens, and one cell in full.
import { follow, formInUrl, formOf, handOver, queryOf } from "./address.js";
import { byId, dataAt, download, input, showFigure, showHtml } from "./dom.js";
import { offerExports } from "./exports.js";
import { run, runtime } from "./page.js";
import { keepSearching } from "./slices.js";

/** @typedef {import("./runtime.js").Form} Form */

const element = /** @type {HTMLFormElement} */ (byId("inputs"));
const START = formOf(element);
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** @type {{form: Form, exports: Form}} */
let shown = { form: START, exports: {} };
let drawn = "";

/** @param {string | null | undefined} cell */
const buttonOf = (cell) =>
  [...byId("body").querySelectorAll("button")].find((button) => button.dataset.cell === cell);

/**
 * @param {Form} form
 * @param {{html: Form, exports: Form, lower: number}} result
 */
function show(form, { html, exports, lower }) {
  const focused = document.activeElement?.getAttribute("data-cell");
  for (const [id, content] of Object.entries(html)) showHtml(byId(id), content);
  // The map is one stop for Tab, and the arrow keys move inside it.
  const buttons = [...byId("body").querySelectorAll("button")];
  const current = buttonOf(focused) ?? buttonOf(form.cell) ?? buttons[0];
  for (const button of buttons) button.tabIndex = button === current ? 0 : -1;
  if (focused) current?.focus({ preventScroll: true });
  shown = { form, exports };
  [byId("answer").hidden, byId("chosen").hidden, byId("cell-pair").hidden] = [
    false,
    !form.cell,
    !lower,
  ];
}

/**
 * @param {Form} form
 * @param {string} seconds
 */
async function search(form, seconds) {
  const result = await runtime.call("atlas", { ...form, seconds });
  show(form, result);
  const pair = `${form.q} ${form.n} ${form.cell} ${result.lower}`;
  if (result.lower && pair !== drawn) {
    drawn = "";
    byId("plot").replaceChildren();
    showHtml(byId("caption"), "");
    const { svg, caption } = await runtime.call("atlas_cell", form);
    showFigure(byId("plot"), svg);
    showHtml(byId("caption"), caption);
    drawn = pair;
  }
  return result.more;
}

function fill() {
  const form = formInUrl();
  for (const name of Object.keys(START)) input(name).value = form[name] ?? START[name];
}

for (const name of ["q", "n"])
  input(name).addEventListener("input", () => {
    input("cell").value = "";
  });

follow(element, fill, (remember) => {
  const form = formOf(element);
  runtime.abandon();
  run(async () => {
    byId("answer").hidden ||=
      queryOf({ ...form, cell: "" }) !== queryOf({ ...shown.form, cell: "" });
    byId("exported").hidden = true;
    const more = await search(form, "0");
    remember(form);
    if (more) await keepSearching((seconds) => search(form, seconds));
  });
});

offerExports(
  "atlas",
  () => shown.form,
  async (format) =>
    shown.exports[format] ?? (await runtime.call("atlas", shown.form)).exports[format],
);

/** The map is shown again with the file, so that the two agree. */
async function savedResult() {
  const { form } = shown;
  const result = await runtime.call("atlas_cell", { ...form, file: "1" });
  show(form, result);
  return result.file;
}

const actions = {
  save: async () => download("rmcore-result.json", await savedResult()),
  open: async () => handOver("../calculator/", { c1: await savedResult(), show: "leakage" }),
};
for (const [id, action] of Object.entries(actions))
  byId(id).addEventListener("click", () => run(action, { beside: true }));

byId("body").addEventListener("click", (event) => {
  const cell = dataAt(event, "cell");
  if (!cell) return;
  input("cell").value = cell;
  element.requestSubmit();
});

byId("body").addEventListener("keydown", (event) => {
  const from = /** @type {HTMLElement} */ (event.target).closest("td");
  if (!from || !ARROWS[event.key]) return;
  event.preventDefault();
  const [down, right] = ARROWS[event.key];
  const row = /** @type {HTMLTableRowElement} */ (from.parentElement).sectionRowIndex + down;
  byId("body").children[row]?.children[from.cellIndex + right]?.querySelector("button")?.focus();
});
