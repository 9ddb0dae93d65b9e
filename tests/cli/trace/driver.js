// Does each of ACTIONS on a trace's page, and returns what it showed at first and after each.
// An action is a key, or `#` and the id of something to click.
const tree = document.getElementById("tree");
const text = (selector) => {
  const element = document.querySelector(selector);
  return element?.checkVisibility() ? element.textContent : null;
};
const state = () => {
  const row = document.getElementById(tree.getAttribute("aria-activedescendant"));
  const [inner, outer] = [row, tree].map((element) => element.getBoundingClientRect());
  const parts = row.querySelectorAll(".head, .arguments, .ending");
  const facts = [...document.querySelectorAll("dt")].map((name) => [name.textContent, name.nextSibling.textContent]);
  return {
    row: [...parts].map((part) => part.textContent).join(""),
    index: Number(row.dataset.index),
    level: Number(row.ariaLevel),
    expanded: row.ariaExpanded,
    isInView: inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1,
    rows: tree.querySelectorAll("[role=treeitem]").length,
    facts: Object.fromEntries(facts),
    tab: text("[aria-pressed=true]"),
    title: text("#title"),
    marked: text("#source mark"),
    source: text("#source"),
    message: text("#message"),
    origin: text("#origin"),
    rule: text("#quotation"),
    made: text("#quotation mark"),
  };
};
return [state(), ...ACTIONS.map((key) => {
  if (key.startsWith("#")) document.querySelector(key).click();
  else document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  return state();
})];
