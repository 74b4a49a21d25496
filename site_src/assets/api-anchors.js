// A link to a name on the API's overview leads on to the page that describes it.

const wanted = location.hash.replace("._codes.design.", "._design.design.");
for (const link of document.querySelectorAll("#api-index a[href*='#']")) {
  const { hash, pathname } = /** @type {HTMLAnchorElement} */ (link);
  if (`${wanted}.`.startsWith(`${hash}.`)) location.replace(pathname + wanted);
}
