// The problem sheet for a class, and figures as TikZ.
import { byId, download, input } from "./dom.js";
import { asking } from "./on-demand.js";

const [form, status] = [byId("sheet-form"), byId("sheet-status")];
const boxes = [...form.querySelectorAll("input")].filter(({ name }) => name === "exercise");

async function make() {
  const asked = {
    exercises: boxes.flatMap((box) => (box.checked ? [box.value] : [])).join(),
    seed: input("seed").value,
    solutions: input("solutions").checked ? "1" : "",
  };
  const sheet = await asking("sheet", asked, status);
  byId("sheet").innerHTML = sheet?.html ?? "";
  if (sheet) history.replaceState(null, "", `?${new URLSearchParams(asked)}`);
  return sheet;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  make();
});
byId("print").addEventListener("click", async () => (await make()) && print());
byId("latex").addEventListener("click", async () => {
  const sheet = await make();
  if (sheet) download("rmcore-sheet.tex", sheet.latex);
});
byId("figure").addEventListener("change", () => {
  input("step").value = byId("figure").querySelector(":checked")?.getAttribute("data-start") ?? "";
});
byId("tikz").addEventListener("click", async () => {
  const name = input("figure").value;
  const picture = await asking("drawn", { name, step: input("step").value }, status);
  if (picture) download(`rmcore-${name}.tex`, picture);
});

const linked = new URLSearchParams(location.search);
if (linked.has("exercises")) {
  for (const box of boxes)
    box.checked = linked.get("exercises")?.split(",").includes(box.value) ?? false;
  input("seed").value = linked.get("seed") ?? "1";
  input("solutions").checked = Boolean(linked.get("solutions"));
  make();
}
