// Shows the recording as a tree. Only the rows in view are in the document.
(() => {
  "use strict";
  const ROW_HEIGHT = 22;
  const INDENT = 14;
  const INDENTED_LEVELS = 24;
  const ROWS_AT_FIRST = 20;
  const SIGNS = { result: "→", abrupt: "✗", stuck: "✗" };

  const byId = (id) => document.getElementById(id);
  const trace = JSON.parse(byId("data").textContent);
  const tree = byId("tree");
  // Positions count UTF-8 bytes.
  const sources = trace.sources.map((source) => new TextEncoder().encode(source.text));
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const root = { children: [], depth: -1 };
  let rows = [];
  let current = 0;

  function element(tag, className, text) {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  function link() {
    let count = 0;
    const adopt = (node) => {
      const above = trace.steps[node.parent] ?? root;
      Object.assign(node, { above, id: `row-${count++}`, depth: above.depth + 1, children: [] });
      node.rank = above.children.push(node);
    };
    let next = 0;
    for (let index = 0; index <= trace.steps.length; index++) {
      while (trace.output[next]?.before === index) adopt(trace.output[next++]);
      if (index < trace.steps.length) adopt(trace.steps[index]);
    }
  }

  function unfoldFirstLevels() {
    let level = root.children;
    let shown = level.length;
    while (level.length > 0) {
      const below = level.flatMap((node) => node.children);
      shown += below.length;
      if (shown > ROWS_AT_FIRST) return;
      for (const node of level) node.isOpen = true;
      level = below;
    }
  }

  // The nodes inside `top` in order, looking into those that `enters` accepts.
  function inside(top, enters) {
    const found = [];
    const pending = top.children.toReversed();
    while (pending.length > 0) {
      const node = pending.pop();
      found.push(node);
      if (enters(node)) for (const child of node.children.toReversed()) pending.push(child);
    }
    return found;
  }

  function layOut() {
    rows = inside(root, (node) => node.isOpen);
    byId("rows").style.height = `${rows.length * ROW_HEIGHT}px`;
  }

  function drawRow(index) {
    const node = rows[index];
    const row = element("div", "row", "");
    const folds = node.children.length > 0;
    const drawn = node.depth % INDENTED_LEVELS;
    row.id = node.id;
    row.dataset.index = index;
    row.style.top = `${index * ROW_HEIGHT}px`;
    row.style.paddingLeft = `${4 + drawn * INDENT}px`;
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", node.depth + 1);
    row.setAttribute("aria-posinset", node.rank);
    row.setAttribute("aria-setsize", node.above.children.length);
    row.setAttribute("aria-selected", index === current);
    if (folds) row.setAttribute("aria-expanded", Boolean(node.isOpen));
    const twist = element("span", "twist", folds ? (node.isOpen ? "▾" : "▸") : "");
    twist.setAttribute("aria-hidden", true);
    row.append(twist);
    if (drawn < node.depth) row.append(element("span", "stopped", `[+${node.depth - drawn}] `));
    if (!node.funcon) {
      row.append(element("span", "ending output", `» ${JSON.stringify(node.text.slice(0, 200))}`));
      return row;
    }
    const values = node.arguments.map((argument) => argument ?? "…").join(", ");
    const ending = ` ${SIGNS[node.outcome] ?? "·"} ${node.value ?? node.outcome}`;
    row.append(
      element("span", "funcon", node.funcon),
      element("span", "arguments", values && `(${values})`),
      element("span", `ending ${node.outcome}`, ending),
      element("span", "place", node.position ? `${node.position.line}:${node.position.column}` : ""),
    );
    return row;
  }

  function draw() {
    const first = Math.max(0, Math.floor(tree.scrollTop / ROW_HEIGHT) - 10);
    const end = Math.min(rows.length, first + Math.ceil(tree.clientHeight / ROW_HEIGHT) + 20);
    const indices = Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
    // The chosen row stays, since the tree names it as its active descendant.
    if (current < first) indices.unshift(current);
    else if (current >= end && current < rows.length) indices.push(current);
    byId("rows").replaceChildren(...indices.map(drawRow));
  }

  function highlight(position) {
    const bytes = sources[position?.source ?? 0];
    const text = (start, end) => decoder.decode(bytes.subarray(start, end));
    if (!position) return byId("source").replaceChildren(text(0));
    const mark = element("mark", "", text(position.start, position.end));
    byId("source").replaceChildren(text(0, position.start), mark, text(position.end));
    mark.scrollIntoView({ block: "nearest", inline: "nearest" });
    // Scroll sideways only as far as it takes to see where the mark starts.
    const listing = byId("listing");
    listing.scrollLeft = 0;
    const start = mark.getClientRects()[0]?.left ?? 0;
    if (start > listing.clientWidth * 0.8) listing.scrollLeft = start - listing.clientWidth / 2;
  }

  function describe(node) {
    const facts = !node.funcon ? [["output", node.text]] : [
      ["funcon", node.funcon],
      ...node.arguments.map((argument, index) => [`argument ${index + 1}`, argument ?? "…"]),
      node.value === null ? ["outcome", node.outcome] : [node.outcome, node.value],
    ];
    const entry = ([name, text]) => [element("dt", "", name), element("dd", "", text)];
    byId("facts").replaceChildren(...facts.flatMap(entry));
  }

  function choose(index) {
    current = Math.max(0, Math.min(index, rows.length - 1));
    const node = rows[current];
    const top = current * ROW_HEIGHT;
    tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
    draw();
    tree.setAttribute("aria-activedescendant", node.id);
    highlight(node.funcon ? node.position : node.above.position);
    describe(node);
  }

  function setOpen(index, isOpen) {
    rows[index].isOpen = isOpen;
    layOut();
    choose(index);
  }

  function press(key) {
    const node = rows[current];
    const folds = node.children.length > 0;
    const page = Math.floor(tree.clientHeight / ROW_HEIGHT);
    switch (key) {
      case "ArrowDown": choose(current + 1); break;
      case "ArrowUp": choose(current - 1); break;
      case "PageDown": choose(current + page); break;
      case "PageUp": choose(current - page); break;
      case "Home": choose(0); break;
      case "End": choose(rows.length - 1); break;
      case "Enter": case " ": setOpen(current, !node.isOpen); break;
      case "ArrowRight":
        if (folds && node.isOpen) choose(current + 1);
        else setOpen(current, true);
        break;
      case "ArrowLeft":
        if (folds && node.isOpen) setOpen(current, false);
        else if (node.above !== root) choose(rows.indexOf(node.above));
        break;
      case "*":
        for (const inner of inside(node, () => true)) inner.isOpen = true;
        setOpen(current, true);
        break;
      default: return false;
    }
    return true;
  }

  const { name, text } = trace.sources[0];
  document.title = byId("title").textContent = `Trace of ${name}`;
  byId("summary").textContent = `${trace.steps.length} step${trace.steps.length === 1 ? "" : "s"}`;
  byId("notes").textContent = trace.notes.join("; ");
  byId("numbers").textContent = text.trimEnd().split("\n").map((_, index) => index + 1).join("\n");
  link();
  unfoldFirstLevels();
  layOut();
  if (rows.length === 0) return highlight(null);

  tree.addEventListener("keydown", (event) => {
    if (!(event.altKey || event.ctrlKey || event.metaKey) && press(event.key)) event.preventDefault();
  });
  tree.addEventListener("click", (event) => {
    const row = event.target.closest(".row");
    if (!row) return;
    const index = Number(row.dataset.index);
    if (event.target.matches(".twist") || event.detail === 2) setOpen(index, !rows[index].isOpen);
    else choose(index);
  });
  tree.addEventListener("scroll", draw);
  addEventListener("resize", draw);
  choose(0);
  tree.focus();
})();
