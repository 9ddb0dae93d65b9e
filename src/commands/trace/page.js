// Shows the calls or the funcons as a tree. Only the rows in view are in the document.
(() => {
  "use strict";
  const ROW_HEIGHT = 22;
  // Pixels for each level, and how many are drawn before they are counted instead.
  const WIDE = { indent: 14, levels: 24 };
  const NARROW = { indent: 8, levels: 12 };

  const byId = (id) => document.getElementById(id);
  const [trace, callData, stepData] = JSON.parse(byId("data").textContent);
  const tree = byId("tree");
  // Positions count UTF-8 bytes.
  const encode = (text) => new TextEncoder().encode(text);
  const sources = trace.sources.map((source) => encode(source.text));
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let nodeCount = 0;
  const calls = build(callData, 200);
  const steps = build(stepData, 20);
  let level = calls;
  let rows = [];
  let current = 0;
  let listed = null;

  function element(tag, className, text) {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  function read([, step, site, ...indices]) {
    const [kind, head, rest, outcome, ending, ...facts] = indices.map((index) => trace.texts[index]);
    return { step, ...trace.sites[site], kind, head, rest, outcome, ending, facts };
  }

  // The tree of one level, unfolded for as long as that shows at most `room` rows.
  function build(data, room) {
    const root = { children: [], depth: -1 };
    const nodes = [];
    const adopt = (above, node) => {
      Object.assign(node, { above, id: `row-${nodeCount++}`, depth: above.depth + 1, children: [] });
      node.place ??= above.place;
      node.rank = above.children.push(node);
      return node;
    };
    let next = 0;
    for (let index = 0; index <= data.rows.length; index++) {
      for (; data.output[next]?.[1] === index; next++) {
        const [parent, , text] = data.output[next];
        adopt(nodes[parent] ?? root, { kind: "output", facts: ["output", trace.texts[text]] });
      }
      const row = data.rows[index];
      if (row) nodes.push(adopt(nodes[row[0]] ?? root, read(row)));
    }
    unfoldFirstLevels(root, room);
    let culprit = nodes[data.trail?.shown] ?? root;
    if (data.trail?.late.length > 0 && data.isCut) {
      const { omitted } = data.trail;
      const rest = `… past the limit${omitted > 0 ? `, and ${omitted} further in` : ""}:`;
      adopt(culprit, { kind: "gap", head: "", rest, ending: "", facts: [] });
    }
    for (const row of data.trail?.late ?? []) culprit = adopt(culprit, read(row));
    return { root, nodes, culprit: culprit === root ? null : culprit, notes: data.notes };
  }

  function unfoldFirstLevels(root, room) {
    let layer = root.children;
    let shown = layer.length;
    while (layer.length > 0) {
      const below = layer.flatMap((node) => node.children);
      shown += below.length;
      if (shown > room) return;
      for (const node of layer) node.isOpen = true;
      layer = below;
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
    rows = inside(level.root, (node) => node.isOpen);
    byId("rows").style.height = `${rows.length * ROW_HEIGHT}px`;
  }

  function drawRow(index, { indent, levels }) {
    const node = rows[index];
    const row = element("div", `row ${node.kind}${node === level.culprit ? " culprit" : ""}`, "");
    const folds = node.children.length > 0;
    const drawn = node.depth % levels;
    row.id = node.id;
    row.dataset.index = index;
    row.style.top = `${index * ROW_HEIGHT}px`;
    row.style.paddingLeft = `${4 + drawn * indent}px`;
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
    if (node.kind === "output") {
      row.append(element("span", "ending output", `» ${JSON.stringify(node.facts[1].slice(0, 200))}`));
      return row;
    }
    row.append(
      element("span", "head", node.head),
      element("span", "arguments", node.rest),
      element("span", `ending ${node.outcome}`, node.ending),
      element("span", "place", node.place ? `${node.place.line}:${node.place.column}` : ""),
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
    const nesting = tree.clientWidth < 560 ? NARROW : WIDE;
    byId("rows").replaceChildren(...indices.map((index) => drawRow(index, nesting)));
  }

  // Fills `target` with the text of `bytes`, and gives the mark around the range.
  function mark(target, bytes, { start, end }) {
    const text = (from, to) => decoder.decode(bytes.subarray(from, to));
    const marked = element("mark", "", text(start, end));
    target.replaceChildren(text(0, start), marked, text(end));
    return marked;
  }

  function highlight(place) {
    const source = place?.source ?? listed ?? sources.length - 1;
    const { name, text } = trace.sources[source];
    if (source !== listed) {
      listed = source;
      document.title = byId("title").textContent = `Trace of ${name}`;
      byId("numbers").textContent = text.trimEnd().split("\n").map((_, index) => index + 1).join("\n");
    }
    if (!place) return byId("source").replaceChildren(text);
    const marked = mark(byId("source"), sources[source], place);
    marked.scrollIntoView({ block: "nearest", inline: "nearest" });
    // Scroll sideways only as far as it takes to see where the mark starts.
    const listing = byId("listing");
    listing.scrollLeft = 0;
    const start = marked.getClientRects()[0]?.left ?? 0;
    if (start > listing.clientWidth * 0.8) listing.scrollLeft = start - listing.clientWidth / 2;
  }

  function offer(id, text) {
    Object.assign(byId(id), { hidden: !text, textContent: text ?? "" });
  }

  function explain(isWrong) {
    const { message, remark, diagnostic, unseen } = (isWrong && trace.failure) || {};
    const further = unseen && `it happened ${unseen.toLocaleString("en")} levels of funcons further in than the page goes`;
    offer("message", [message, remark, further].filter(Boolean).join("\n"));
    offer("diagnostic", diagnostic);
  }

  function describe(node) {
    const title = node.head === undefined || node.kind === "gap" ? [] : [node.kind.replace("no-", ""), node.head + node.rest];
    const ending = node.ending?.startsWith(" ·") || node.outcome === "stuck" ? ["outcome", node.outcome] : [];
    const facts = [...title, ...node.facts, ...ending];
    byId("facts").replaceChildren(...facts.map((text, index) => element(index % 2 ? "dd" : "dt", "", text)));
    explain(node === level.culprit || !level.culprit);
    offer("beneath", level === calls && counterpart(node) ? "Show the funcons beneath" : null);
    const rule = trace.rules[node.rule?.key];
    byId("rule").hidden = !rule;
    byId("origin").textContent = rule ? `${rule.file}:${rule.line}` : "";
    if (rule) mark(byId("quotation"), encode(rule.text), node.rule);
    byId("detail").scrollTop = 0;
  }

  function choose(index) {
    current = Math.max(0, Math.min(index, rows.length - 1));
    const node = rows[current];
    const top = current * ROW_HEIGHT;
    tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
    draw();
    tree.setAttribute("aria-activedescendant", node.id);
    highlight(node.place ?? (node === level.culprit ? trace.failure.place : null));
    describe(node);
  }

  function setOpen(index, isOpen) {
    rows[index].isOpen = isOpen;
    layOut();
    choose(index);
  }

  // The node of the other level that stands for `node`, or else for the nearest one around it.
  function counterpart(node) {
    const other = level === calls ? steps : calls;
    if (node === level.culprit && other.culprit) return other.culprit;
    for (let own = node; own; own = own.above) {
      const found = level === calls ? steps.nodes[own.step] : own.call;
      if (found) return found;
    }
  }

  // Shows the tree of `chosen` at `node`, or else at its start.
  function show(chosen, node) {
    level = chosen;
    byId("calls").setAttribute("aria-pressed", level === calls);
    byId("steps").setAttribute("aria-pressed", level === steps);
    const cut = trace.cutsValues ? ["there was no room to keep every long value whole"] : [];
    byId("notes").textContent = [...level.notes, ...cut].join("; ");
    for (let own = node?.above; own; own = own.above) own.isOpen = true;
    layOut();
    if (rows.length === 0) {
      explain(true);
      return highlight(trace.failure?.place);
    }
    const index = Math.max(0, rows.indexOf(node));
    tree.scrollTop = index * ROW_HEIGHT - tree.clientHeight / 2;
    choose(index);
    tree.focus();
  }

  function switchLevel() {
    const other = level === calls ? steps : calls;
    if (other.nodes.length === 0) return;
    const node = counterpart(rows[current]);
    if (node && other === steps) node.isOpen = true;
    show(other, node);
  }

  function press(key) {
    const node = rows[current];
    if (!node) return false;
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
        else if (node.above !== level.root) choose(rows.indexOf(node.above));
        break;
      case "*":
        for (const inner of inside(node, () => true)) inner.isOpen = true;
        setOpen(current, true);
        break;
      case "f": case "F": switchLevel(); break;
      default: return false;
    }
    return true;
  }

  for (const call of calls.nodes) if (steps.nodes[call.step]) steps.nodes[call.step].call ??= call;
  for (const [id, own, name] of [["calls", calls, "Calls and cases"], ["steps", steps, "Funcons"]]) {
    const count = own.nodes.length;
    Object.assign(byId(id), { textContent: `${name} (${count.toLocaleString("en")})`, disabled: count === 0 });
    byId(id).addEventListener("click", () => (level === own ? tree.focus() : switchLevel()));
  }
  offer("failure", trace.failure && `✗ ${trace.failure.message}`);
  byId("failure").addEventListener("click", () => show(level, level.culprit));
  byId("beneath").addEventListener("click", switchLevel);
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
  const first = calls.nodes.length > 0 ? calls : steps;
  show(first, first.culprit);
})();
