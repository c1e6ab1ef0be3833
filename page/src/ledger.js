/** The ledger of an estimate and its monitoring periods. */
import { element } from "/addin/dom.js";
import { askFile, askJson, bundle, exampleFile, examples } from "./api.js";
import { barChart } from "./chart.js";
import { Outcome, downloads, faultList, messageList } from "./outcome.js";
import { PROJECTS, Picker } from "./picker.js";
import { badge, box, button, capitalised, card, counted, hint, notice, table } from "./widgets.js";

/** @import { Ledger, Screen } from "./types.js" */

/** @returns {Screen} */
export function ledgerScreen() {
  const outcome = new Outcome();
  const picker = new Picker(
    {
      label: "Drop the estimate and each monitoring period",
      help: "In any order. The estimate is the file that has no period number.",
      accept: PROJECTS,
      many: true,
    },
    () => outcome.show(),
  );
  const start = () => {
    const { files } = picker;
    if (files.length < 2) {
      outcome.refuse("Choose the estimate and at least one monitoring period first.");
      return;
    }
    void outcome.run("Making the ledger…", async (signal) => {
      const body = await bundle(files);
      return resultOf(await askJson("/page/ledger", { body, signal }), body);
    });
  };
  const showExample = () =>
    outcome.run("Opening the example…", async (signal) => {
      const files = await Promise.all((await examples()).ledger.map(exampleFile));
      signal.throwIfAborted();
      picker.set(files);
      start();
      return { content: [] };
    });
  const go = box(
    "actions",
    button("Make the ledger", start, "button main"),
    button("Show a made-up example", showExample),
  );
  return {
    content: [card("Files", picker.node, go), outcome.node],
    accept: (files) => picker.take(files),
  };
}

/**
 * @param {Ledger} answer
 * @param {Blob} body the files that it was made from
 */
function resultOf({ heading, estimate, by_period, by_vintage, ledger }, body) {
  const { periods, years, totals, flags, notes } = ledger;
  const said =
    flags.length > 0 ? `${counted(flags.length, "thing")} flagged` : "Nothing is flagged";
  const flagged = flags.map(({ file, message }) => ({ place: file, message }));
  const sums = Object.values(years);
  const failed = sums.map(fallsShort);
  const failedPeriods = [...periods.map((period) => period.totals), totals].map(fallsShort);
  const chart = {
    title: "Each vintage",
    unit: "tCO2e",
    labels: Object.keys(years),
    series: [
      { name: "Estimate", values: sums.map((year) => year.estimate) },
      { name: "Credits", values: sums.map((year) => year.credits) },
    ],
  };
  return {
    said: `The ledger is ready. ${said}.`,
    content: [
      box(
        "subject",
        element("h2", {}, heading),
        hint(`Amounts are in tCO2e. The estimate is from ${estimate}, for the same days.`),
      ),
      flags.length > 0 ? notice("fail", said, faultList(flagged)) : notice("pass", said),
      card("By period", ledgerTable("By period", by_period, failedPeriods)),
      card("By vintage", barChart(chart, failed), ledgerTable("By vintage", by_vintage, failed)),
      ...(notes.length > 0 ? [card("Notes", messageList(notes))] : []),
      downloads({
        "Download the ledger": (signal) =>
          askFile("/page/ledger", { body, query: { format: "xlsx" }, signal }),
      }),
    ],
  };
}

/** @param {import("./types.js").Sums} sums */
function fallsShort({ credits, claimable }) {
  return claimable < credits;
}

/**
 * @param {string} label
 * @param {string[][]} lines
 * @param {boolean[]} failed for each row
 */
function ledgerTable(label, [header = [], ...rows], failed) {
  return table({
    label,
    header: header.map(capitalised),
    rows: rows.map(([first = "", ...cells], row) => [
      box(
        "row-heading",
        capitalised(first),
        ...(failed[row] ? [badge("fail", "Not all creditable")] : []),
      ),
      ...header.slice(1).map((_, column) => cells[column] ?? ""),
    ]),
    isNumber: (column) => column > 0,
    rowClass: (row) => (rows[row]?.[0] === "total" ? "total" : ""),
  });
}
