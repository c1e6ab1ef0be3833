/** Shows a document that the service wrote as blocks, such as a comparison. */
import { element } from "/addin/dom.js";
import { mathOf } from "/addin/formulas.js";
import { barChart } from "./chart.js";
import { worded } from "./messages.js";
import { box, paragraph, table } from "./widgets.js";

/** @import { Block, Runs, WrittenDocument } from "./types.js" */

/** @type {Record<string, keyof HTMLElementTagNameMap>} */
const TAGS = {
  strong: "strong",
  italic: "em",
  subscript: "sub",
  superscript: "sup",
  code: "code",
  removed: "del",
  added: "ins",
};

/** @param {WrittenDocument} written */
export function documentOf({ blocks }) {
  return box("document", ...blocks.map(blockOf));
}

/** @param {Block} block */
function blockOf(block) {
  switch (block.type) {
    case "heading":
      return element(block.level === 1 ? "h3" : "h4", {}, block.text);
    case "paragraph":
      return block.runs.length === 1 && block.runs[0]?.style === "plain"
        ? paragraph(element("span", {}, ...worded(block.runs[0].text)))
        : paragraph(textOf(block.runs));
    case "equation":
      return mathOf(block.mathml);
    case "chart":
      return barChart(block);
    case "table": {
      const rows = block.rows.map((cells) => cells.map(textOf));
      const header = block.layout === "card" ? [] : (rows.shift() ?? []);
      return table({
        label: "Table",
        header,
        rows,
        isNumber: (column) => block.numbers[column] ?? false,
        rowClass: (row) => (block.layout === "totalled" && row === rows.length - 1 ? "total" : ""),
      });
    }
  }
}

/** @param {Runs} runs */
function textOf(runs) {
  const parts = runs
    .filter(({ text }) => text !== "")
    .map(({ text, style }) => element(TAGS[style] ?? "span", { className: `run-${style}` }, text));
  return parts.length > 0 ? element("span", {}, ...parts) : "";
}
