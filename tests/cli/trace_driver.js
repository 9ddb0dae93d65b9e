// Presses KEYS on a trace's page, and returns what it showed after each.
return KEYS.map((key) => {
  const tree = document.activeElement;
  tree.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const row = document.getElementById(tree.getAttribute("aria-activedescendant"));
  const [inner, outer] = [row, tree].map((element) => element.getBoundingClientRect());
  return {
    row: row.querySelector(".funcon, .output").textContent,
    index: Number(row.dataset.index),
    level: Number(row.ariaLevel),
    expanded: row.ariaExpanded,
    isInView: inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1,
    rows: tree.querySelectorAll("[role=treeitem]").length,
    marked: document.querySelector("mark")?.textContent,
    source: document.getElementById("source").textContent,
  };
});
