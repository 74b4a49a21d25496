// The bounds behind what a page shows. The page holds them, and keeps the last few in storage.
import { runtime } from "./page.js";
import { Abandoned } from "./runtime.js";

/** @typedef {import("./runtime.js").Form} Form */

const PREFIX = "rmcore bounds ";
const ORDER = "rmcore recent bounds";
const MOST_KEPT = 8;

/** By input: what was last shown, and the stored text that it includes. @type {Map<string, Form>} */
const held = new Map();

/**
 * A short name for an input, which may itself be too long to store.
 * @param {string} codes
 */
async function nameOf(codes) {
  const digest = await crypto.subtle?.digest("SHA-256", new TextEncoder().encode(codes));
  return PREFIX + (digest ? new Uint8Array(digest).slice(0, 16).join() : codes);
}

/** @param {string} name */
function stored(name) {
  try {
    return localStorage.getItem(name) ?? "";
  } catch {
    return ""; // Storage is switched off; the search goes on without it.
  }
}

/**
 * Stores a text, and drops the oldest others if there are too many or they leave no room.
 * @param {string} name
 * @param {string} text
 */
function store(name, text) {
  const others = stored(ORDER)
    .split("\n")
    .filter((other) => other && other !== name);
  for (let most = MOST_KEPT - 1; most >= 0; most -= 1) {
    try {
      for (const old of others.splice(most)) localStorage.removeItem(old);
      localStorage.setItem(name, text);
      localStorage.setItem(ORDER, [name, ...others].join("\n"));
      return;
    } catch {
      // Try again with one fewer.
    }
  }
}

/**
 * Searches for a slice, from all that this page and any other has found for the input.
 * Call `hold` at the moment that the result is shown.
 * @param {string} call
 * @param {Form} form
 * @param {string} codes the query of the input alone
 * @returns {Promise<{result: any, hold: () => void}>}
 */
export async function search(call, form, codes) {
  const asked = runtime.abandonments;
  const name = await nameOf(codes);
  if (asked !== runtime.abandonments) throw new Abandoned();
  const { known = "", included = "" } = held.get(name) ?? {};
  const kept = stored(name);
  const result = await runtime.call(call, { ...form, known, kept: kept === included ? "" : kept });
  function hold() {
    if (!result.known) return;
    // What another tab has stored meanwhile may be stronger, so the next slice takes it in first.
    const mayStore = stored(name) === kept;
    if (mayStore && result.known !== kept) store(name, result.known);
    held.delete(name);
    held.set(name, { known: result.known, included: mayStore ? stored(name) : kept });
    for (const old of [...held.keys()].slice(0, -MOST_KEPT)) held.delete(old);
  }
  return { result, hold };
}
