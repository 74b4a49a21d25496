// Files that a person picks or drops. The package turns their bytes into text.
import { run, runtime } from "./page.js";

// Past the package's limit, which then gives the message.
const LONGEST_UPLOAD = 2 ** 26 + 1;
const CHARACTERS_AT_ONCE = 2 ** 14;

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
export async function textOf(file) {
  const raw = new Uint8Array(await file.slice(0, LONGEST_UPLOAD).arrayBuffer());
  let bytes = "";
  for (let at = 0; at < raw.length; at += CHARACTERS_AT_ONCE)
    bytes += String.fromCharCode(...raw.subarray(at, at + CHARACTERS_AT_ONCE));
  return runtime.call("upload", { name: file.name, bytes });
}

/**
 * Calls `use` with the files that are picked for a box, or dropped on it.
 * @param {HTMLElement} box
 * @param {HTMLInputElement} picker
 * @param {number} most how many it can use at once
 * @param {(files: File[]) => void} use
 */
export function acceptFiles(box, picker, most, use) {
  /** @param {File[]} files */
  function take(files) {
    const limit = most === 1 ? "one file" : `${most} files`;
    const refusal = `These are ${files.length} files, and this box takes ${limit} at a time.`;
    if (files.length <= most) use(files);
    else run(() => Promise.reject(new Error(refusal)), { beside: true });
  }
  picker.addEventListener("change", () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    if (files.length) take(files);
  });
  box.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  box.addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    take(files);
  });
}

/**
 * Calls `replaced` just before all the text of a box is typed or pasted over.
 * @param {HTMLElement} box
 * @param {() => void} replaced
 */
export function onNewInput(box, replaced) {
  box.addEventListener("beforeinput", () => {
    const { selectionStart, selectionEnd, value } = /** @type {HTMLTextAreaElement} */ (box);
    if (selectionStart === 0 && (selectionEnd ?? 0) >= value.trimEnd().length) replaced();
  });
}
