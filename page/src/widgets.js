/** The small parts that every screen is made of. */
import { byId, element } from "/addin/dom.js";

/** @typedef {Node | string} Content */

const FIRST_LISTED = 30;
let lastId = 0;

export function newId() {
  return `part-${++lastId}`;
}

/** @param {string} text for a screen reader to say */
export function announce(text) {
  byId("announcement").textContent = text;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {string} className
 * @param {...Content} content
 */
export function box(className, ...content) {
  return element("div", { className }, ...content);
}

/** @param {...Content} content */
export function paragraph(...content) {
  return element("p", {}, ...content);
}

/** @param {...Content} content */
export function hint(...content) {
  return element("p", { className: "quiet" }, ...content);
}

/**
 * @param {string} heading
 * @param {...Content} content
 */
export function card(heading, ...content) {
  return element("section", { className: "card" }, element("h2", {}, heading), ...content);
}

/**
 * @param {"pass" | "warning" | "fail"} tone
 * @param {string} headline
 * @param {...Content} content
 */
export function notice(tone, headline, ...content) {
  return box(`notice ${tone}`, element("strong", {}, headline), ...content);
}

/**
 * @param {string} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return element("span", { className: `badge ${tone}` }, text);
}

/**
 * @param {Content} label
 * @param {() => unknown} onclick
 */
export function button(label, onclick, className = "button") {
  return element("button", { type: "button", className, onclick }, label);
}

/**
 * @param {Content} label
 * @param {HTMLElement} control
 * @param {string} [help]
 */
export function field(label, control, help) {
  control.id = newId();
  const made = box("field", element("label", { htmlFor: control.id }, label), control);
  if (help) {
    const note = element("small", { id: newId() }, help);
    control.setAttribute("aria-describedby", note.id);
    made.append(note);
  }
  return made;
}

/** @param {[value: string, label: string][]} choices */
export function options(choices) {
  return choices.map(([value, label]) => element("option", { value }, label));
}

/** @param {[value: string, label: string][]} choices */
export function select(choices) {
  return element("select", {}, ...options(choices));
}

/** @param {import("./types.js").CatalogueDocument[]} documents */
export function documentSelect(documents) {
  return select(documents.map(({ id, title }) => [id, `${id}: ${title}`]));
}

/**
 * Keeps a list of versions in step with the document that is chosen, and picks the newest.
 *
 * @param {import("./types.js").CatalogueDocument[]} documents
 * @param {HTMLSelectElement} chosen
 * @param {number} [back] how many versions before the newest to pick instead
 */
export function versionSelect(documents, chosen, back = 0) {
  const versions = select([]);
  const fill = () => {
    const all = documents[chosen.selectedIndex]?.versions ?? [];
    versions.replaceChildren(...options(all.map((version) => [version, version])));
    versions.selectedIndex = Math.max(0, all.length - 1 - back);
  };
  chosen.addEventListener("change", fill);
  fill();
  return versions;
}

/**
 * A long list shows its start, and the rest on request.
 *
 * @param {Content[][]} items
 */
export function list(items) {
  const lines = items.map((item) => element("li", {}, ...item));
  const made = element("ul", { className: "lines" }, ...lines.slice(0, FIRST_LISTED));
  const rest = lines.slice(FIRST_LISTED);
  const first = rest[0];
  if (first) {
    const showRest = () => {
      made.lastChild?.remove();
      rest.forEach((line) => made.append(line));
      first.tabIndex = -1;
      first.focus();
    };
    made.append(element("li", {}, button(`Show the other ${rest.length}`, showRest, "link")));
  }
  return made;
}

/**
 * @param {string} summary
 * @param {Content[][]} items
 */
export function foldedList(summary, items) {
  return items.length === 0
    ? []
    : [element("details", {}, element("summary", {}, `${summary} (${items.length})`), list(items))];
}

/**
 * What is wider than the screen scrolls by itself, also by keyboard.
 *
 * @param {string} label
 * @param {Node} content
 */
export function scroller(label, content) {
  return element(
    "div",
    { className: "wide", tabIndex: 0, role: "group", ariaLabel: label },
    content,
  );
}

/**
 * @param {object} parts
 * @param {string} parts.label
 * @param {Content[]} parts.header empty for none
 * @param {Content[][]} parts.rows the first cell of each is its heading
 * @param {(column: number) => boolean} parts.isNumber
 * @param {(row: number) => string} [parts.rowClass]
 */
export function table({ label, header, rows, isNumber, rowClass = () => "" }) {
  /** @param {number} column */
  const aligned = (column) => ({ className: isNumber(column) ? "number" : "" });
  const headings = header.map((text, column) =>
    element(text === "" ? "td" : "th", { scope: "col", ...aligned(column) }, text),
  );
  const lines = rows.map((cells, row) =>
    element(
      "tr",
      { className: rowClass(row) },
      ...cells.map((cell, column) =>
        column === 0
          ? element("th", { scope: "row", ...aligned(column) }, cell)
          : element("td", aligned(column), cell),
      ),
    ),
  );
  // The last cell of a short row spans the rest.
  for (const { cells } of lines.filter((line) => line.cells.length < header.length)) {
    const colSpan = header.length - cells.length + 1;
    Object.assign(cells[cells.length - 1] ?? {}, { colSpan, className: "" });
  }
  const head = header.length > 0 ? [element("thead", {}, element("tr", {}, ...headings))] : [];
  return scroller(label, element("table", {}, ...head, element("tbody", {}, ...lines)));
}

/** @param {{label: string, value: Content, note: string, tone?: string}[]} figures */
export function tiles(figures) {
  return element(
    "dl",
    { className: "tiles" },
    ...figures.map(({ label, value, note, tone = "" }) =>
      box(tone, element("dt", {}, label), element("dd", {}, value, element("small", {}, note))),
    ),
  );
}
