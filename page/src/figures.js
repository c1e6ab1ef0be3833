/** A project's figures: the totals, a chart, and tables in which each figure opens its explanation. */
import { element } from "/addin/dom.js";
import { isSingle, tablesOf } from "/addin/overview.js";
import { barChart } from "./chart.js";
import { Explanation } from "./explanation.js";
import { badge, box, capitalised, card, hint, list, paragraph, table, tiles } from "./widgets.js";

/** @import { Project, ProjectFigure, ProjectValue } from "./types.js" */

const LEAD = "ER";
const MOST_TILES = 6;
const MOST_SERIES = 4;

/**
 * @param {Project} project
 * @param {File} file
 */
export function figuresOf({ figures = [], period = [], check_failed = false }, file) {
  const yearly = figures.filter((figure) => figure.yearly);
  const ofYears = new Explanation(file);
  const totalled = yearly.filter((figure) => figure.total).slice(0, MOST_TILES);
  const totals = totalled.map((figure) => {
    const { symbol, description, total = "", unit, values } = figure;
    const isGain = symbol === LEAD && !check_failed && !total.startsWith("-");
    const failed = values.some((value) => !value.creditable);
    return {
      label: labelOf(symbol, description),
      value: ofYears.ofSum(figure, "total"),
      note: failed ? `${unit}, with years that are not creditable` : `${unit} in total`,
      tone: failed ? "fail" : isGain ? "lead-figure" : "",
    };
  });
  const tables = tablesOf(figures.filter((figure) => !isSingle(figure))).map((together) => {
    const isYearly = together[0]?.yearly;
    const explanation = isYearly ? ofYears : new Explanation(file);
    return card(
      isYearly ? "Figures by year" : "Figures by row",
      ...(isYearly ? chartOf(yearly) : []),
      figureTable(together, explanation),
      hint("Click any figure to see how it arose."),
      explanation.node,
    );
  });
  // If a check fails, the verdict has these sentences.
  const ofPeriod = check_failed ? [] : period.map((sentence) => paragraph(sentence));
  return [
    ...(totals.length > 0 ? [tiles(totals)] : []),
    ...(ofPeriod.length > 0 ? [box("card period", ...ofPeriod)] : []),
    ...tables,
    ...singles(figures, file),
  ];
}

/**
 * The start of a description, if that is short enough to serve as a name.
 *
 * @param {string} symbol
 * @param {string} description
 */
function labelOf(symbol, description) {
  const start = description.split(/[:,.(]/)[0]?.trim() ?? "";
  return start && start.length <= 24 ? start : symbol.replace(/^[a-z]+$/, capitalised);
}

/**
 * The main figure, after those in its unit that lead up to it.
 *
 * @param {ProjectFigure[]} yearly
 */
function chartOf(yearly) {
  const numbers = yearly.filter(({ values }) =>
    values.some(({ value }) => typeof value === "number"),
  );
  const lead = numbers.find((figure) => figure.symbol === LEAD) ?? numbers[0];
  if (!lead) {
    return [];
  }
  const series = numbers
    .slice(0, numbers.indexOf(lead) + 1)
    .filter((figure) => figure.unit === lead.unit)
    .slice(-MOST_SERIES)
    .map(({ symbol, description, values }) => ({
      name: labelOf(symbol, description),
      values: values.map(({ value }) => (typeof value === "number" ? value : null)),
    }));
  const labels = lead.values.map((value) => value.row);
  const failed = lead.values.map((value) => !value.creditable);
  return [barChart({ title: "Each year", unit: lead.unit, labels, series }, failed)];
}

/**
 * @param {ProjectFigure[]} figures with the same rows
 * @param {Explanation} explanation
 */
function figureTable(figures, explanation) {
  const rows = figures[0]?.values ?? [];
  const failed = rows.some((value) => !value.creditable);
  const lines = rows.map((first, at) => [
    rowHeading(first),
    ...figures.map((figure) => {
      const value = figure.values[at];
      return value?.shown ? explanation.ofValue(figure, value) : "";
    }),
  ]);
  /** @type {["total" | "annual_average", string][]} */
  const sums = [
    ["total", "Total"],
    ["annual_average", "Per year"],
  ];
  for (const [member, label] of sums) {
    if (figures.some((figure) => figure[member])) {
      lines.push([
        box("row-heading", label, ...(failed ? [badge("fail", "All years")] : [])),
        ...figures.map((figure) => (figure[member] ? explanation.ofSum(figure, member) : "")),
      ]);
    }
  }
  return table({
    label: "Figures",
    header: [
      figures[0]?.yearly ? "Year" : "Row",
      ...figures.map(({ symbol, description, unit }) =>
        element("span", { title: description }, symbol, element("small", {}, unit)),
      ),
    ],
    rows: lines,
    isNumber: (column) => column > 0,
    rowClass: (row) =>
      row >= rows.length ? "total" : rows[row]?.creditable ? "" : "not-creditable",
  });
}

/** @param {ProjectValue} value */
function rowHeading({ row, creditable, open_warnings }) {
  return box(
    "row-heading",
    row,
    ...(creditable ? [] : [badge("fail", "Not creditable")]),
    ...(open_warnings > 0 ? [badge("warning", "Warning")] : []),
  );
}

/**
 * @param {ProjectFigure[]} figures
 * @param {File} file
 */
function singles(figures, file) {
  const explanation = new Explanation(file);
  const items = figures
    .filter(isSingle)
    .flatMap((figure) =>
      figure.values.map((value) => [
        element("span", { className: "message" }, figure.description),
        element(
          "span",
          { className: "message" },
          explanation.ofValue(figure, value),
          figure.unit === "yes/no" ? "" : ` ${figure.unit}`,
        ),
      ]),
    );
  return items.length > 0 ? [card("For the whole project", list(items), explanation.node)] : [];
}
