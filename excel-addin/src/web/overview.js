/** The pane's first tab: a project's results and checks, or what it lacks. */
import { parsePlace } from "./areas.js";
import { attempt, element } from "./dom.js";

/** @import { Target } from "./actions.js" */
/** @import { Check, Fault, Figure, FigureValue, Overview, Warning } from "./service.js" */
/** @typedef {((target: Target) => Promise<void>) | undefined} GoTo absent outside Excel */

const MOST_LISTED = 200;
const MARKS = { fail: "✗ ", warning: "⚠ ", "": "" };

/**
 * @param {Overview} overview
 * @param {GoTo} goTo
 * @param {HTMLElement} exportButton
 */
export function overviewOf(overview, goTo, exportButton) {
  const {
    methodology,
    version,
    title = "",
    faults,
    figures = [],
    checks = [],
    warnings = [],
    notes = [],
    period = [],
  } = overview;
  const heading = methodology
    ? [element("h2", {}, `${methodology} ${version}`), element("p", { className: "quiet" }, title)]
    : [];
  if (faults) {
    return [
      ...heading,
      element("h3", { className: "fail" }, `Missing or wrong inputs (${faults.length})`),
      faultList(faults, goTo),
    ];
  }
  const others = notes.filter((note) => !note.pressing);
  return [
    ...heading,
    element("h3", {}, "Results"),
    ...tablesOf(figures.filter((figure) => !isSingle(figure))).map((table) =>
      figureTable(table, goTo),
    ),
    ...period.map((sentence) => element("p", {}, sentence)),
    list(figures.filter(isSingle), ({ symbol, unit, values: [value] }) => [
      element("strong", {}, link(symbol, { place: value?.place ?? "" }, goTo)),
      ` ${value?.shown} ${unit === "yes/no" ? "" : unit}`,
    ]),
    ...(checks.some((check) => check.status === "fail")
      ? [element("p", { className: "fail" }, "✗ Not creditable: a check failed.")]
      : []),
    ...warningList(warnings),
    ...checkLists(checks, goTo),
    ...folded(`Defaults and notes (${others.length})`, others, (note) => [note.text]),
    exportButton,
  ];
}

/**
 * @param {Fault[]} faults
 * @param {GoTo} goTo
 */
function faultList(faults, goTo) {
  return list(faults, ({ place, message }) => [
    element("strong", {}, link(place, { place }, goTo)),
    element("p", {}, message),
  ]);
}

/**
 * The class that colours a row's figures.
 *
 * @param {FigureValue} value
 */
function standing({ creditable, open_warnings }) {
  if (!creditable) {
    return "fail";
  }
  return open_warnings > 0 ? "warning" : "";
}

/** @param {Warning[]} warnings */
function warningList(warnings) {
  const open = warnings.filter((warning) => !warning.answer).length;
  return warnings.length === 0
    ? []
    : [
        element(
          "h3",
          { className: open > 0 ? "warning" : "" },
          `Warnings: ${open} open, ${warnings.length - open} explained`,
        ),
        list(warnings, ({ text, answer }) => [
          element("p", { className: answer ? "quiet" : "warning" }, text),
          element("p", {}, answer),
        ]),
      ];
}

/**
 * One value for the whole project. It may be a sentence, and so goes in no table.
 *
 * @param {Figure} figure
 */
export function isSingle(figure) {
  return figure.values[0]?.row === "";
}

/**
 * Figures with the same rows share a table.
 *
 * @template {Figure} F
 * @param {F[]} figures
 */
export function tablesOf(figures) {
  /** @type {Map<string, F[]>} */
  const tables = new Map();
  for (const figure of figures) {
    const rows = JSON.stringify(figure.values.map((value) => value.row));
    tables.set(rows, [...(tables.get(rows) ?? []), figure]);
  }
  return [...tables.values()];
}

/**
 * A line for each figure, with its total and its average first, since a narrow pane shows few columns.
 *
 * @param {Figure[]} figures
 * @param {GoTo} goTo
 */
function figureTable(figures, goTo) {
  const columns = figures[0]?.values ?? [];
  const hasAverage = figures.some(
    ({ total, annual_average }) => annual_average && annual_average !== total,
  );
  const hasTotal = hasAverage || (figures.some((figure) => figure.total) && columns.length > 1);
  /** @param {string} [text] */
  const average = (text = "") => (hasAverage ? element("small", {}, text) : "");
  const header = element(
    "tr",
    {},
    element("th", {}),
    ...(hasTotal ? [element("th", { scope: "col" }, "Total", average("and per year"))] : []),
    ...columns.map((value) =>
      element(
        "th",
        { scope: "col", className: standing(value) },
        `${MARKS[standing(value)]}${value.row}`,
      ),
    ),
  );
  const lines = figures.map((figure) => {
    /** @type {(text: string, row: string, place: string) => Node | string} */
    const cell = (text, row, place) =>
      link(
        text,
        figure.yearly
          ? { place, shownAt: { sheet: "Summary", row, column: figure.symbol } }
          : { place },
        goTo,
      );
    return element(
      "tr",
      {},
      element(
        "th",
        { scope: "row", title: figure.description },
        figure.symbol,
        element("small", {}, figure.unit),
      ),
      ...(hasTotal
        ? [
            element(
              "td",
              { className: "total" },
              cell(figure.total ?? "", "total", "sheet years"),
              average(figure.annual_average),
            ),
          ]
        : []),
      ...figure.values.map((value) =>
        element("td", { className: standing(value) }, cell(value.shown, value.row, value.place)),
      ),
    );
  });
  return element("div", { className: "wide" }, element("table", {}, header, ...lines));
}

/**
 * @param {Check[]} checks
 * @param {GoTo} goTo
 */
function checkLists(checks, goTo) {
  /** @param {string} status */
  const having = (status) => checks.filter((check) => check.status === status);
  /** @param {Check} check */
  const item = ({ id, row, status, message, place }) => {
    // What is to be done about an open check is at the input that it lacks.
    const target =
      status === "unknown"
        ? { place }
        : { place, shownAt: { sheet: "Checks", row: id, column: row || "project" } };
    return [
      element(
        "strong",
        { className: status },
        `${status}: `,
        link(`${id} ${row}`.trim(), target, goTo),
      ),
      element("p", {}, message),
    ];
  };
  const [failed, open, passed] = [having("fail"), having("unknown"), having("pass")];
  return checks.length === 0
    ? []
    : [
        element("h3", {}, `Checks: ${failed.length} failed, ${open.length} open`),
        list([...failed, ...open], item),
        ...folded(`Checks that pass (${passed.length})`, passed, item),
      ];
}

/**
 * @param {string} text
 * @param {Target} target
 * @param {GoTo} goTo
 */
function link(text, target, goTo) {
  return goTo && text && (target.shownAt || parsePlace(target.place))
    ? element("button", { className: "link", onclick: () => attempt(() => goTo(target)) }, text)
    : text;
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => (Node | string)[]} content
 */
function list(items, content) {
  const more =
    items.length > MOST_LISTED ? [element("li", {}, `and ${items.length - MOST_LISTED} more`)] : [];
  return element(
    "ul",
    {},
    ...items.slice(0, MOST_LISTED).map((item) => element("li", {}, ...content(item))),
    ...more,
  );
}

/**
 * @template T
 * @param {string} summary
 * @param {T[]} items
 * @param {(item: T) => (Node | string)[]} content
 */
function folded(summary, items, content) {
  return items.length > 0
    ? [element("details", {}, element("summary", {}, summary), list(items, content))]
    : [];
}
