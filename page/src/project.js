/** One project: its figures or its faults, and the files that can be made from it. */
import { element } from "/addin/dom.js";
import { about, askFile, askJson, bundle } from "./api.js";
import { figuresOf } from "./figures.js";
import { findingsOf, verdictOf } from "./findings.js";
import { lacking } from "./lacking.js";
import { Outcome, downloads } from "./outcome.js";
import { PROJECTS, Picker } from "./picker.js";
import { box, button, card, field, hint } from "./widgets.js";

/** @import { HandOver, Project, Screen } from "./types.js" */

/**
 * @param {HandOver} handOver
 * @returns {Screen}
 */
export function projectScreen(handOver) {
  const outcome = new Outcome();
  const picker = new Picker(
    {
      label: "Drop a workbook here",
      help: "After you edit it in Excel, save it and drop it again.",
      accept: PROJECTS,
    },
    ([file]) => {
      picker.node.classList.toggle("compact", Boolean(file));
      if (!file) {
        outcome.show(nothingOpen());
        return;
      }
      void outcome.run(`Computing ${file.name}…`, async (signal) => {
        /** @type {Project} */
        const project = await askJson("/page/overview", about(file, {}, signal));
        return {
          content: [
            headingOf(project),
            ...(project.faults ? lacking(project) : computed(project, file)),
            otherJobs(project, file, handOver),
          ],
          said: project.faults
            ? `${file.name} has missing or wrong inputs.`
            : `The figures of ${file.name} are ready. ${project.standing ?? ""}`,
        };
      });
    },
  );
  outcome.show(nothingOpen());
  return { content: [picker.node, outcome.node], accept: (files) => picker.take(files) };
}

function nothingOpen() {
  return hint(
    "No workbook is open. If you have none yet, ",
    element("a", { href: "#start" }, "start a project"),
    " or ",
    element("a", { href: "#home" }, "open an example"),
    ".",
  );
}

/** @param {Project} project */
function headingOf({ title, methodology, version, methodology_title, tools = {} }) {
  const used = Object.entries(tools).map((tool) => tool.join(" "));
  return box(
    "subject",
    element("h2", {}, title || "A project with no title"),
    hint(
      `${methodology} ${version}: ${methodology_title}`,
      used.length > 0 ? `. With ${used.join(", ")}.` : "",
    ),
  );
}

/**
 * @param {Project} project
 * @param {File} file
 * @param {HandOver} handOver
 */
function otherJobs({ faults }, file, handOver) {
  const isWorkbook = !/\.json$/i.test(file.name);
  /** @type {(screen: string, label: string) => HTMLElement} */
  const job = (screen, label) => button(label, () => handOver(screen, [file]));
  return box(
    "actions",
    ...(isWorkbook ? [job("regenerate", "Regenerate this file")] : []),
    ...(faults ? [] : [job("compare", "Compare this file")]),
    ...(isWorkbook && !faults ? [job("audit", "Audit this file")] : []),
  );
}

/**
 * @param {Project} project
 * @param {File} file
 */
function computed(project, file) {
  /** @param {string} format */
  const report = (format) => (/** @type {AbortSignal} */ signal) =>
    askFile("/v1/report", about(file, { format }, signal));
  const earnsCredits = project.figures?.some((figure) => figure.symbol === "credits");
  const files = card(
    "Download",
    hint("The workbook has live formulas, which an auditor can follow cell by cell."),
    downloads({
      "Workbook (Excel)": (signal) => askJson("/page/workbook", about(file, {}, signal)),
      "Report (Word)": report("docx"),
      "Report (web page)": report("html"),
    }),
  );
  return [
    ...verdictOf(project),
    ...figuresOf(project, file),
    files,
    ...findingsOf(project),
    ...(earnsCredits ? [nextPeriod(project, file)] : []),
  ];
}

/**
 * @param {Project} project
 * @param {File} file
 */
function nextPeriod({ monitoring_period, last_day }, file) {
  const outcome = new Outcome({ "--to": "Last day of the new period" });
  const to = element("input", { type: "date", required: true, max: "9999-12-31" });
  to.onchange = () => outcome.show();
  const estimate = new Picker(
    {
      label: "The estimate (optional)",
      help: "With it, each new year gets its estimated ER.",
      accept: PROJECTS,
    },
    () => outcome.show(),
  );
  const form = element(
    "form",
    { className: "actions" },
    field("Last day of the new period", to),
    element("button", { className: "button" }, "Start the period"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    void outcome.download(async (signal) =>
      askJson("/page/next", {
        body: await bundle([file, ...estimate.files]),
        query: { to: to.value },
        signal,
      }),
    );
  };
  return card(
    "Start the next period",
    hint(
      monitoring_period
        ? `Period ${monitoring_period + 1} starts on the day after ${last_day}. It keeps the fixed values and any deficit.`
        : "Period 1 starts on the estimate's first day, and keeps its fixed values.",
    ),
    ...(monitoring_period ? [estimate.node] : []),
    form,
    outcome.node,
  );
}
