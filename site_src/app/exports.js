// Copy and download. The text is the package's, as on the command line.

import { fitsInUrl, queryOf } from "./address.js";
import { byId, download, input } from "./dom.js";
import { announce, run } from "./page.js";

/** @typedef {import("./runtime.js").Form} Form */

/** @type {Record<string, string>} */
const ENDINGS = {
  csv: "csv",
  json: "json",
  latex: "tex",
  caption: "tex",
  tikz: "tex",
  bibtex: "bib",
  markdown: "md",
  svg: "svg",
  python: "py",
};

/**
 * Puts a text on the clipboard, or else shows it selected.
 * @param {string} text
 */
export async function copy(text) {
  const preview = input("exported");
  [preview.value, preview.hidden] = [text, false];
  try {
    await navigator.clipboard.writeText(text);
    announce("Copied.");
  } catch {
    preview.select();
    announce("The browser does not allow copying here; the text is selected.");
  }
}

/**
 * @param {string} name what a download is called, before its ending
 * @param {() => Form} linked returns the form whose answer is on the page
 * @param {(format: string) => Promise<string> | string} textOf
 */
export function offerExports(name, linked, textOf) {
  async function exported() {
    if (input("format").value !== "link") return textOf(input("format").value);
    if (!fitsInUrl(linked()))
      throw new Error("This input is too long for a link; save the result instead.");
    return new URL(queryOf(linked()), location.href).href;
  }
  const file = () => `rmcore-${name}.${ENDINGS[input("format").value] ?? "txt"}`;
  const actions = {
    copy: async () => copy(await exported()),
    download: async () => download(file(), await exported()),
  };
  for (const [id, action] of Object.entries(actions))
    byId(id).addEventListener("click", () => run(action, { beside: true }));
}
