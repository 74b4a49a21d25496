// Run and Edit for every Python example. Code comes from the page and its text boxes alone.

import { create } from "./dom.js";
import { Abandoned, Runtime } from "./runtime.js";

const runtime = new Runtime({ wholeLibrary: true });
const PROMPT = /^(>>>|\.\.\.)( |$)/;
/** @type {HTMLTextAreaElement[]} */
const editors = [];

/**
 * @param {string} label
 * @param {() => void} action
 */
function button(label, action) {
  const element = create("button", label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} svg */
function picture(svg) {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return Object.assign(create("img"), { src, alt: "The figure that the example drew" });
}

/** @param {HTMLElement} block */
function equip(block) {
  const lines = (block.querySelector("code")?.textContent ?? "").split("\n");
  const typed = lines.filter((line) => PROMPT.test(line)).map((line) => line.replace(PROMPT, ""));
  const editor = Object.assign(create("textarea"), { value: typed.join("\n"), hidden: true });
  Object.assign(editor, { rows: typed.length + 1, spellcheck: false, ariaLabel: "Python code" });
  // The theme's Copy button takes this in place of the text with its prompts and answers.
  block.dataset.copy = editor.value;
  const upToHere = editors.push(editor);
  const [output, figures] = [create("pre"), create("div")];
  const [status, alert] = [create("span"), create("p")];
  [status.role, alert.role, output.hidden, output.tabIndex] = ["status", "alert", true, 0];

  async function run() {
    if (!cancel.hidden) return;
    [cancel.hidden, alert.textContent] = [false, ""];
    status.textContent = runtime.ready ? "Running…" : "Loading Python in your browser…";
    try {
      const sources = JSON.stringify(editors.slice(0, upToHere).map(({ value }) => value));
      const result = await runtime.call("run", { sources });
      [block.hidden, output.hidden] = [!editor.hidden || Boolean(result.output), !result.output];
      reset.hidden = false;
      [output.textContent, alert.textContent] = [result.output, result.error];
      figures.replaceChildren(...result.figures.map(picture));
      status.textContent = result.error ? "" : "Done.";
    } catch (error) {
      status.textContent = error instanceof Abandoned ? "Cancelled." : "";
      if (error instanceof Error && !(error instanceof Abandoned))
        alert.textContent = `${error.message} Run again, or reload the page.`;
    }
    cancel.hidden = true;
  }

  const cancel = Object.assign(
    button("Cancel", () => runtime.abandon()),
    { hidden: true },
  );
  const edit = button("Edit", () => {
    [block.hidden, editor.hidden, edit.hidden, reset.hidden] = [true, false, true, false];
    editor.focus();
    // The theme's n and p keys follow these links, which would lose the edit.
    for (const link of document.querySelectorAll("link[rel=prev], link[rel=next]")) link.remove();
  });
  const reset = button("Reset", () => {
    editor.value = typed.join("\n");
    [block.hidden, editor.hidden, edit.hidden, reset.hidden] = [false, true, false, true];
    [output.hidden, status.textContent, alert.textContent] = [true, "", ""];
    figures.replaceChildren();
    edit.focus();
  });
  reset.hidden = true;
  editor.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  });
  const controls = create("div", button("Run", run), edit, reset, cancel, status);
  const holder = create("div", editor, output, figures, alert, controls);
  [controls.className, holder.className] = ["controls", "tool example"];
  block.after(holder);
}

for (const block of document.querySelectorAll(".language-pycon")) {
  if (block instanceof HTMLElement) equip(block);
}
