/** A project's warnings, checks and notes, and what they mean for its credits. */
import { element } from "/addin/dom.js";
import { messageLine, worded } from "./messages.js";
import {
  badge,
  button,
  card,
  counted,
  foldedList,
  hint,
  list,
  notice,
  paragraph,
} from "./widgets.js";

/** @import { Check } from "/addin/service.js" */
/** @import { Project } from "./types.js" */

/** @type {Record<string, [tone: string, word: string]>} */
const STATUS = {
  fail: ["fail", "Failed"],
  unknown: ["warning", "Not decided"],
  pass: ["pass", "Passed"],
};

/**
 * What must be known before the figures are read.
 *
 * @param {Project} project
 */
export function verdictOf({ figures = [], checks = [], warnings = [], period = [], check_failed }) {
  const seeBelow = button("See why", () => document.getElementById("findings")?.focus(), "link");
  if (check_failed) {
    const years = (figures.find((figure) => figure.yearly)?.values ?? [])
      .filter((value) => !value.creditable)
      .map((value) => value.row);
    return [
      notice(
        "fail",
        years.length > 0 ? `Not creditable: ${years.join(", ")}` : "Not creditable",
        paragraph(
          "A check failed. The figures are shown, but they cannot all be claimed. ",
          seeBelow,
        ),
        // These say how much can be claimed.
        ...period.map((sentence) => paragraph(sentence)),
      ),
    ];
  }
  const open = warnings.filter((warning) => !warning.answer).length;
  const undecided = checks.filter((check) => check.status === "unknown").length;
  const doubts = [
    ...(open > 0 ? [counted(open, "open warning")] : []),
    ...(undecided > 0 ? [`${counted(undecided, "check")} not decided`] : []),
  ];
  return doubts.length > 0 ? [notice("warning", `${doubts.join(", and ")}. `, seeBelow)] : [];
}

/** @param {Project} project */
export function findingsOf({ checks = [], warnings = [], notes = [] }) {
  /** @param {string} status */
  const having = (status) =>
    rowsTogether(checks.filter((check) => check.status === status)).map(checkItem);
  const pressing = [
    ...having("fail"),
    ...warnings.map(({ text, answer }) => [
      answer ? badge("", "Explained") : badge("warning", "Warning"),
      element("div", {}, paragraph(...worded(text)), ...(answer ? [hint(answer)] : [])),
    ]),
    ...having("unknown"),
  ];
  const others = notes.filter((note) => !note.pressing).map((note) => [messageLine(note.text)]);
  const made = card(
    "Checks and warnings",
    pressing.length > 0 ? list(pressing) : paragraph("No check fails, and there is no warning."),
    ...(warnings.some((warning) => !warning.answer)
      ? [hint("Correct the value, or explain the warning on the workbook's sheet “explanations”.")]
      : []),
    ...foldedList("Checks that pass", having("pass")),
    ...foldedList("Defaults and notes", others),
  );
  return [Object.assign(made, { id: "findings", tabIndex: -1 })];
}

/**
 * A check that says the same of several rows, and of one cell, takes one line.
 *
 * @param {Check[]} checks
 */
function rowsTogether(checks) {
  /** @type {Map<string, Check>} */
  const alike = new Map();
  for (const check of checks) {
    const key = JSON.stringify([check.id, check.message, check.place]);
    const earlier = alike.get(key);
    alike.set(key, earlier ? { ...check, row: `${earlier.row}; ${check.row}` } : check);
  }
  return [...alike.values()];
}

/** @param {Check} check */
function checkItem({ id, row, status, message, place }) {
  return [
    badge(...(STATUS[status] ?? ["", status])),
    element(
      "div",
      {},
      paragraph(...worded(message)),
      hint([id, row, place].filter(Boolean).join(" · ")),
    ),
  ];
}
