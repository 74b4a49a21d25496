// The exercises. The first numbers of each were drawn at build time; Python starts at the first use.
import { dataAt } from "./dom.js";
import { asking } from "./on-demand.js";

/** @param {HTMLFormElement} form */
function offer(form) {
  const part = (/** @type {string} */ selector) =>
    /** @type {HTMLInputElement} */ (form.querySelector(selector));
  const [answer, status, name] = [
    part("input"),
    part("[role=status]"),
    form.dataset.exercise ?? "",
  ];
  let seed = "0";

  const typedCells = () => answer.value.replaceAll(" ", "").match(/\(\d+,\d+\)/g) ?? [];
  const nameOf = (/** @type {string | null} */ cell) =>
    form.dataset.cells?.split(" ")[Number(cell)] ?? "";
  function markPicked() {
    /** @type {Set<string>} */
    const picked = new Set(typedCells());
    for (const cell of form.querySelectorAll("[data-pick]"))
      cell.classList.toggle("picked", picked.has(nameOf(cell.getAttribute("data-pick"))));
  }

  /** @param {string} wanted */
  async function pose(wanted) {
    const posed = await asking("pose", { name, seed: wanted }, status);
    if (!posed) return;
    for (const holder of form.querySelectorAll("[data-part]"))
      holder.innerHTML = posed[holder.getAttribute("data-part") ?? ""];
    for (const folded of form.querySelectorAll("details")) folded.open = false;
    [seed, answer.value, form.dataset.cells] = [wanted, "", posed.cells];
    const query = new URLSearchParams(location.search);
    query.set(name, seed);
    history.replaceState(null, "", `?${query}#${form.id}`);
  }

  part(".controls").hidden = false;
  answer.addEventListener("input", () => {
    status.textContent = "";
    markPicked();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const asked = { name, seed, answer: answer.value };
    const verdict = await asking("judge", asked, status);
    if (verdict && asked.seed === seed && asked.answer === answer.value)
      status.innerHTML = verdict.sentence;
  });
  form.addEventListener("click", (event) => {
    if (dataAt(event, "another")) pose(String(Number(seed) + 1));
    const cell = dataAt(event, "pick");
    if (!cell) return;
    /** @type {Set<string>} */
    const picked = new Set(typedCells());
    if (!picked.delete(nameOf(cell))) picked.add(nameOf(cell));
    answer.value = [...picked].join(" ");
    answer.dispatchEvent(new Event("input"));
  });
  const linked = new URLSearchParams(location.search).get(name);
  if (linked) pose(linked);
}

for (const form of document.querySelectorAll("form")) if (form.dataset.exercise) offer(form);
