// @ts-check
// The keys that work everywhere, and the first selection.

{
  const help = /** @type {HTMLDialogElement} */ (element("keys"));

  /** @type {Record<string, (shift: boolean) => void>} */
  const keys = {
    n: (shift) => advance(1, shift),
    p: (shift) => advance(-1, shift),
    escape: () => goToStep(NONE),
    u: selectParent,
    o: skipCopies,
    r: () => followReference(),
    backspace: retrace,
    "?": () => help.showModal(),
  };
  ["source", "tree", "code", "attributes", "sources"].forEach((id, index) => (keys[index + 1] = () => element(id).focus()));

  document.addEventListener("keydown", (event) => {
    const action = keys[event.key.toLowerCase()];
    const isTaken = help.open || event.target instanceof HTMLSelectElement;
    if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event.shiftKey);
  });
  element("show-keys").addEventListener("click", () => help.showModal());

  document.title = element("title").textContent = data.files[0].name;
  select(0);
}
