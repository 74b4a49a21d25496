// The playground. The secret's field has no name, so it never reaches the URL.

import { parsed, queryOf } from "./address.js";
import { byId, dataAt, input, showFigure, showHtml } from "./dom.js";
import { run, runtime } from "./page.js";
import { ShareGrid } from "./share-grid.js";

const modes = /** @type {RadioNodeList} */ (
  /** @type {HTMLFormElement} */ (byId("controls")).elements.namedItem("mode")
);
const grid = new ShareGrid(byId("shares"), (position) =>
  change(() => ACTIONS[modes.value](position)),
);
/** @type {import("./runtime.js").Form} */ let scheme = {};
/** @type {import("./runtime.js").Form} */ let decoders = {};
/** @type {string[]} */ let dealt = [];
/** @type {string[]} */ let stored = [];
/** @type {Set<number>} */ let picked = new Set();
/** @type {number[]} */ let queried = [];
let side = 0;
let lastKind = "best";
let secretWasTyped = false;
const IN_URL = ["q", "u1", "u2", "size", "decoder"];

/** @param {Iterable<number>} positions */
const listed = (positions) => [...positions].map((at) => `${at}:${stored[at]}`).join(" ");

/** @type {Record<string, (position: number) => Promise<void>>} */
const ACTIONS = {
  async pick(position) {
    if (!picked.delete(position)) picked.add(position);
  },
  async damage(position) {
    const value = dealt[position];
    const sound = stored[position] === value;
    stored[position] = sound ? await runtime.call("damage", { ...scheme, value }) : value;
  },
  async repair(position) {
    const result = await runtime.call("mend", {
      ...scheme,
      shares: listed(stored.keys()),
      position: String(position),
      decoder: input("decoder").value,
    });
    stored[position] = result.value ?? stored[position];
    queried = result.queried;
    const verdict = stored[position] === dealt[position] ? "It is right." : "It is wrong.";
    byId("repaired").textContent = `${result.sentence} ${result.value === null ? "" : verdict}`;
  },
};

/**
 * Makes a change, then shows what the picked shares know.
 * @param {() => Promise<void>} action
 */
function change(action) {
  run(async () => {
    queried = [];
    byId("repaired").textContent = "";
    await action();
    const cells = stored.map((value, at) => ({
      value,
      picked: picked.has(at),
      damaged: value !== dealt[at],
      queried: queried.includes(at),
    }));
    grid.show(side, cells);
    const { sentence, notes, secret, svg } = await runtime.call("look", {
      ...scheme,
      shares: listed(picked),
    });
    const spoilt = cells.some((cell) => cell.picked && cell.damaged);
    const lines = spoilt ? [...notes, "Some of these shares are damaged."] : notes;
    byId("learnt").textContent = sentence;
    showHtml(
      byId("equations"),
      lines.map((/** @type {string} */ line) => `<li>${line}</li>`).join(""),
    );
    byId("revealed").textContent = secret === null ? "" : `They reconstruct: ${secret}`;
    showFigure(byId("staircase"), svg);
    byId("answer").hidden = false;
  });
}

function describeDecoder() {
  showHtml(byId("decoder-facts"), decoders[input("decoder").value]);
}

async function share() {
  const form = { q: input("q").value, u1: input("u1").value, u2: input("u2").value };
  const secret = secretWasTyped ? input("secret").value : input("secret").defaultValue;
  const shorten = secretWasTyped ? "" : "yes";
  const result = await runtime.call("share", { ...form, secret, shorten });
  if (!secretWasTyped) input("secret").value = result.secret;
  [scheme, decoders, side, dealt] = [form, result.decoders, result.side, result.shares];
  [stored, picked] = [[...dealt], new Set()];
  byId("summary").textContent = result.summary;
  describeDecoder();
}

byId("inputs").addEventListener("submit", (event) => {
  event.preventDefault();
  change(share);
});
byId("controls").addEventListener("submit", (event) => {
  event.preventDefault();
  takeGroup(lastKind);
});
byId("decoder").addEventListener("change", describeDecoder);
/** @param {string} kind */
function takeGroup(kind) {
  if (!["none", "line"].includes(kind)) lastKind = kind;
  change(async () => {
    const form = { ...scheme, kind, size: input("size").value };
    const group = kind === "none" ? [] : await runtime.call("pick", form);
    picked = new Set(kind === "line" ? [...picked, ...group] : group);
  });
}

byId("groups").addEventListener("click", (event) => {
  const kind = dataAt(event, "kind");
  if (kind) takeGroup(kind);
});

input("secret").addEventListener("input", () => {
  secretWasTyped = true;
});
const given = parsed(location.search);
for (const name of IN_URL) {
  input(name).value = given[name] ?? input(name).value;
  input(name).addEventListener("input", () => {
    const form = Object.fromEntries(IN_URL.map((key) => [key, input(key).value]));
    history.replaceState(null, "", queryOf(form));
  });
}
input("decoder").value ||= "line";
change(async () => {
  await share();
  const size = String(Math.min(Number(input("size").value) || 0, dealt.length));
  picked = new Set(await runtime.call("pick", { ...scheme, kind: "best", size }));
});
