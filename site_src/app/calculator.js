// The calculator: read the form, ask the worker, and show the answer while it tightens.

import { follow, queryOf } from "./address.js";
import { section, showDistance, wantsDistance, wantsTable } from "./calculator-distance.js";
import { codesOf, element, fill, fillFromUrl, read, showRanges } from "./calculator-form.js";
import {
  chosenRow,
  holdingStill,
  markRow,
  resetGrid,
  setGridForm,
  showGrid,
} from "./calculator-grid.js";
import { answer, showTable, withdraw } from "./calculator-table.js";
import { byId, input, showFigure, showHtml } from "./dom.js";
import { offerExports } from "./exports.js";
import { search } from "./known.js";
import { run, runtime } from "./page.js";
import { InputError } from "./runtime.js";
import { noteAddress, offerSaving } from "./saved.js";
import { FIRST_SLICE, keepSearching } from "./slices.js";

/** @typedef {import("./runtime.js").Form} Form */
/** @typedef {import("./calculator-table.js").Answer} Answer */

const FIGURE_GRACE_MS = 60;
const SECONDS_FOR_ALL_ROWS = "2";

// The page arrives with the answer to its default inputs.
let shown = read();
let drawn = pictureOf(shown);
let latest = "";
/** The bounds and the samples behind the answer. Every call about it starts from them. */
let behind = { shown: "", samples: "0" };

const asShown = () => ({ ...shown, ...behind });

/**
 * Searches for a slice on the table, and on the distance if that is shown too.
 * @param {Form} form
 * @param {Form} more
 */
async function searchTable(form, more) {
  const parts = { with_distance: wantsDistance(form) ? "1" : "" };
  const { result, hold } = await search("table", { ...form, ...more, ...parts }, codesOf(form));
  const bounds = { shown: result.known, samples: result.samples };
  function show() {
    hold();
    [shown, behind] = [form, bounds];
    showTable(result);
    if (result.distance) showDistance(form, result.distance);
    setGridForm(asShown());
  }
  return { result: /** @type {Answer} */ (result), asked: { ...form, ...bounds }, show };
}

/**
 * Searches for a slice on the distance alone, shows it, and returns whether more could help.
 * @param {Form} form
 * @param {string} seconds
 */
async function searchDistance(form, seconds) {
  const { result, hold } = await search("distance", { ...form, seconds }, codesOf(form));
  hold();
  if (answer.hidden) [shown, behind] = [form, { shown: result.known, samples: "0" }];
  holdingStill(() => showDistance(form, result));
  return result.more;
}

/** @param {Form} form */
function pictureOf(form) {
  return queryOf({ ...form, m: "", size: "", columns: "" });
}

/**
 * @param {Form} form
 * @returns {Promise<string>}
 */
async function describeGroup(form) {
  try {
    return form.size.trim() ? await runtime.call("group", form) : "";
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/**
 * @param {Form} form
 * @param {string} row the row of the exponent grid, if there is one
 * @param {boolean} redraw
 */
const askForExtras = (form, row, redraw) =>
  Promise.all([
    describeGroup(form),
    row ? runtime.call("grid", { ...form, row }) : null,
    redraw ? runtime.call("figure", form) : null,
  ]);

/** @param {Awaited<ReturnType<typeof askForExtras>>} extras */
function showExtras([group, grid, staircase]) {
  holdingStill(() => {
    showHtml(byId("group"), group);
    if (grid) showGrid(grid);
    if (staircase) showFigure(byId("staircase"), staircase);
  });
}

/**
 * @param {Form} form
 * @param {(form: Form) => void} remember
 */
async function compute(form, remember) {
  section.classList.add("stale");
  section.hidden ||= !wantsDistance(form) || !runtime.ready;
  byId("distance-alone").hidden = wantsDistance(form);
  byId("tool").classList.toggle("distance-alone", !wantsTable(form));
  if (!wantsTable(form) || (wantsDistance(form) && codesOf(form) !== codesOf(shown))) withdraw();
  noteAddress(form);
  const isDistanceOpen = wantsDistance(form) && (await computeDistance(form, remember));
  if (queryOf(form) !== latest) return;
  const isTableOpen = wantsTable(form) && (await computeTable(form, remember));
  if (isDistanceOpen || isTableOpen) await tighten(form);
}

/**
 * Shows what a first slice of search gives, and returns whether more could help.
 * @param {Form} form
 * @param {(form: Form) => void} remember
 */
async function computeDistance(form, remember) {
  try {
    const ranges = runtime.call("ranges", form).then(showRanges);
    const [, more] = await Promise.all([ranges, searchDistance(form, FIRST_SLICE)]);
    remember(form);
    section.dataset.computed = queryOf(form);
    return more;
  } catch (error) {
    if (queryOf(form) === latest) section.hidden = true;
    throw error;
  }
}

/**
 * The same for the table and its figures.
 * @param {Form} form
 * @param {(form: Form) => void} remember
 */
async function computeTable(form, remember) {
  // Numbers must never stand under inputs that they do not belong to.
  const stale = queryOf({ ...form, size: "" }) !== queryOf({ ...shown, size: "" });
  if (stale && !runtime.ready) withdraw();
  answer.classList.toggle("stale", stale);
  let found;
  try {
    const ranges = runtime.call("ranges", form).then(showRanges);
    [, found] = await Promise.all([ranges, searchTable(form, { seconds: FIRST_SLICE })]);
  } catch (error) {
    if (stale && queryOf(form) === latest) withdraw();
    throw error;
  }
  const { result, asked, show } = found;
  const redraw = !result.isOneCode && drawn !== pictureOf(form);
  const row = result.explained ? chosenRow(result) : "";
  const extras = askForExtras(asked, row, redraw);
  // Quick figures appear together with the table, without flicker. Slow ones do not hold it up.
  const grace = new Promise((resolve) =>
    setTimeout(resolve, redraw && !answer.hidden ? FIGURE_GRACE_MS : 0),
  );
  await Promise.race([extras.catch(() => {}), grace]);
  if (queryOf(form) !== latest) return false;

  remember(form);
  holdingStill(() => {
    show();
    resetGrid(result.gridRows, row);
    showHtml(byId("group"), "");
    if (redraw) byId("staircase").replaceChildren();
  });
  answer.classList.remove("stale");
  answer.dataset.computed = queryOf(form);
  byId("exported").hidden = true;
  byId("drop").hidden = !form.compare;
  if (redraw) drawn = "";
  showExtras(await extras);
  drawn = result.more || result.isOneCode ? "" : pictureOf(form);
  return result.more;
}

/**
 * One more slice. The table and its figures change together, so Cancel leaves them in step.
 * @param {Form} form
 * @param {Form} more
 */
async function sliceOfTable(form, more) {
  const { result, asked, show } = await searchTable(form, more);
  const extras = await askForExtras(asked, result.explained ? markRow() : "", !result.isOneCode);
  holdingStill(show);
  markRow();
  showExtras(extras);
  return result.more;
}

/** @param {Form} form */
function tighten(form) {
  const slice = (/** @type {string} */ seconds) =>
    wantsTable(form) ? sliceOfTable(form, { seconds }) : searchDistance(form, seconds);
  return keepSearching(slice, form.typical ? "Searching and sampling…" : undefined);
}

follow(element, fillFromUrl, (remember) => {
  const form = read();
  latest = queryOf(form);
  runtime.abandon();
  run(() => compute(form, remember));
});
// The page's own answer was held back for a link, and is now withdrawn unless it fits.
answer.style.removeProperty("display");
offerExports(
  "table",
  () => shown,
  async (format) => {
    const choices = { rows: input("rows").value, label: input("label").value, format };
    // Work on the other rows may tighten those that are shown, so the page shows that first.
    if (choices.rows === "all" && behind.shown && !byId("pager").hidden)
      await sliceOfTable(shown, { ...choices, seconds: SECONDS_FOR_ALL_ROWS });
    return runtime.call("export", { ...asShown(), ...choices });
  },
);

/** Returns what to save or check: the parts that the page shows. */
function shownParts() {
  const parts = { with_table: answer.hidden ? "" : "1", with_distance: section.hidden ? "" : "1" };
  return parts.with_table || parts.with_distance ? { ...asShown(), ...parts } : null;
}

offerSaving(shownParts, read, (c1) => {
  fill({ c1, show: c1.includes('"witness"') ? "distance" : "" });
  element.requestSubmit();
});

for (const id of ["keep", "drop"]) {
  byId(id).addEventListener("click", () => {
    input("compare").value = id === "keep" ? codesOf(shown).slice(1) : "";
    element.requestSubmit();
  });
}
