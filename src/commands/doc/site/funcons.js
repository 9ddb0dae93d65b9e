// Search, and what pointing at a name shows. A page can be read and followed without it.
"use strict";
(() => {
  const MOST_RESULTS = 50;
  const box = document.querySelector(".search");
  const field = box.querySelector("input");
  const list = box.querySelector("[role=listbox]");
  const rows = ROWS.map(([title, kind, address, page, text, aliases]) => {
    const names = kind === "prose" ? [] : [title, ...aliases].map((name) => name.toLowerCase());
    const isName = !["prose", "page", "section"].includes(kind);
    return { title, kind, address, text, names, isName, where: PAGES[page][0], part: PAGES[page][1] };
  });
  const here = document.querySelector("nav [aria-current]")?.getAttribute("href");
  const part = rows.find((row) => row.address === here)?.part;
  let chosen = 0;

  const element = (tag, className, ...children) => {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  };

  // Lower is better, and Infinity is no match. A space in the query may stand for a hyphen.
  const rank = (row, words) => {
    const whole = words.join("-");
    const ofName = (written) => {
      const name = written.replaceAll(" ", "-");
      if (name === whole) return 0;
      if (name.startsWith(whole)) return 2;
      if (name.includes(`-${whole}`)) return 4;
      return words.every((word) => name.includes(word)) ? 6 : Infinity;
    };
    const best = Math.min(...row.names.map(ofName));
    if (best < Infinity) return best + (row.isName ? 0 : 1);
    const text = row.text.toLowerCase();
    if (!words.every((word) => text.includes(word))) return Infinity;
    return (text.includes(words.join(" ")) ? 8 : 10) + (row.isName ? 1 : 0);
  };

  // `text` with the first of `words` marked, and cut so that this shows.
  const marked = (text, words) => {
    const lower = text.toLowerCase();
    const word = [words.join(" "), words.join("-"), ...words].find((word) => lower.includes(word));
    if (!word) return [text];
    const start = lower.indexOf(word);
    const before = start > 40 ? `…${text.slice(start - 30, start)}` : text.slice(0, start);
    const end = start + word.length;
    return [before, element("mark", "", text.slice(start, end)), text.slice(end, end + 200)];
  };

  const choose = (index) => {
    const options = [...list.querySelectorAll("a")];
    if (options.length === 0) return field.removeAttribute("aria-activedescendant");
    chosen = (index + options.length) % options.length;
    options.forEach((option, own) => option.setAttribute("aria-selected", own === chosen));
    field.setAttribute("aria-activedescendant", options[chosen].id);
    options[chosen].scrollIntoView({ block: "nearest" });
  };

  const show = (isShown) => {
    list.hidden = !isShown;
    field.setAttribute("aria-expanded", isShown);
  };

  const search = () => {
    const words = field.value.toLowerCase().split(/\s+/).filter(Boolean);
    show(words.length > 0);
    if (words.length === 0) return list.replaceChildren();
    const found = rows.map((row) => ({ row, rank: rank(row, words) })).filter((own) => own.rank < Infinity);
    const isFar = ({ row }) => row.part !== part;
    found.sort((a, b) => a.rank - b.rank || isFar(a) - isFar(b) || a.row.title.length - b.row.title.length);
    const options = found.slice(0, MOST_RESULTS).map(({ row }, index) => {
      const title = element("b", row.isName ? row.kind : "", ...marked(row.title || row.where, words));
      const place = row.title ? `${row.kind === "prose" ? "text" : row.kind} · ${row.where}` : "text";
      const text = element("span", row.isName ? "cbs" : "", ...marked(row.text, words));
      const option = element("a", "", title, element("small", "", place), text);
      return Object.assign(option, { href: row.address, id: `Search.result.${index}`, role: "option", tabIndex: -1 });
    });
    const more = found.length - options.length;
    const note = found.length === 0 ? "Nothing matches." : more > 0 ? `${more} more. Type on to narrow them.` : "";
    list.replaceChildren(...options, ...(note ? [element("p", "", note)] : []));
    choose(0);
  };

  field.addEventListener("input", search);
  field.addEventListener("focus", search);
  field.addEventListener("blur", () => show(false));
  // The field keeps the focus, or the list would be gone before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => event.target.closest("a") && field.blur());
  field.addEventListener("keydown", (event) => {
    const action = {
      ArrowDown: () => choose(chosen + 1),
      ArrowUp: () => choose(chosen - 1),
      Enter: () => list.querySelector("[aria-selected=true]")?.click(),
      Escape: () => (show(false), field.blur()),
    }[event.key];
    if (!action || event.isComposing) return;
    event.preventDefault();
    action();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === field || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    field.focus();
    field.select();
  });

  // A name shows its signature, and a meta-variable its other places in the rule.
  const signatures = new Map(rows.filter((row) => row.isName).map((row) => [row.address, row.text]));
  const main = document.querySelector("main");
  main.addEventListener("mouseover", ({ target }) => {
    const link = target.closest("a");
    if (link && !link.title) link.title = signatures.get(link.getAttribute("href")) ?? "";
    main.querySelectorAll("var.same").forEach((other) => other.classList.remove("same"));
    const variable = target.closest("var");
    for (const other of variable?.closest(".block, .prose")?.querySelectorAll("var") ?? []) {
      other.classList.toggle("same", other.textContent === variable.textContent);
    }
  });

  const nav = document.querySelector("nav");
  const current = nav.querySelector("[aria-current]");
  if (current && current.offsetTop > nav.clientHeight * 0.7) nav.scrollTop = current.offsetTop - nav.clientHeight / 3;
  box.hidden = false;
  field.value = new URLSearchParams(location.search).get("q") ?? "";
  if (field.value) (field.focus(), search());
})();
