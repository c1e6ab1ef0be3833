/** The pane's tab Regenerate: it rebuilds a copy of the open workbook, and opens that as a new one. */
import { fileOfWorkbook } from "./actions.js";
import { attempt, byId, element } from "./dom.js";
import { Refused } from "./service.js";

/** @import { Regenerated, Service } from "./service.js" */

/** @param {Service} service */
export function offerRegenerate(service) {
  const button = /** @type {HTMLButtonElement} */ (byId("rebuild"));
  const target = /** @type {HTMLSelectElement} */ (byId("target"));
  const status = byId("rebuilding");
  const outcome = byId("rebuilt");
  byId("regenerate-tab").hidden = false;
  button.onclick = () =>
    attempt(async () => {
      button.disabled = true;
      status.textContent = "Regenerating…";
      outcome.replaceChildren();
      let ending = "No workbook was opened.";
      try {
        const done = await service.regenerate(await fileOfWorkbook(), target.value);
        outcome.replaceChildren(...outcomeOf(done));
        await Excel.createWorkbook(done.file.content);
        ending = "The new workbook is open, and is not saved yet. This one is unchanged.";
      } catch (failure) {
        if (!(failure instanceof Refused) || failure.faults.length === 0) {
          throw failure;
        }
        const lines = failure.faults.map(({ place, message }) =>
          place ? `${place}: ${message}` : message,
        );
        outcome.replaceChildren(...section({ heading: "Correct this first", lines }));
      } finally {
        button.disabled = false;
        status.textContent = ending;
      }
    });
}

/** @param {Regenerated} done */
function outcomeOf({ from, to, standing, needs_attention, figures, sections }) {
  const symbols = [...new Set(figures.map(({ symbol }) => symbol))];
  const headlines = symbols.filter((symbol) =>
    figures.some((figure) => figure.headline && figure.symbol === symbol),
  );
  return [
    element("h2", {}, to),
    ...(from === to ? [] : [element("p", { className: "quiet" }, `Before: ${from}`)]),
    element("p", { className: needs_attention ? "warning" : "pass" }, `Result: ${standing}`),
    ...(headlines.length > 0 ? headlines : symbols).flatMap((symbol) =>
      figureTable(figures.filter((figure) => figure.symbol === symbol)),
    ),
    ...sections.flatMap(section),
  ];
}

/** @param {Regenerated["figures"]} rows of one symbol */
function figureTable(rows) {
  const { symbol, unit } = rows[0] ?? {};
  const header = ["Before", "After", "Change"].map((text) => element("th", { scope: "col" }, text));
  const lines = rows.map(({ row, headline, before, after, change }) =>
    element(
      "tr",
      { className: headline ? "total" : "" },
      element("th", { scope: "row" }, row),
      ...[before, after, change].map((text) => element("td", {}, text)),
    ),
  );
  return [
    element("h3", {}, unit ? `${symbol} (${unit})` : `${symbol}`),
    element(
      "div",
      { className: "wide" },
      element("table", {}, element("tr", {}, element("td", {}), ...header), ...lines),
    ),
  ];
}

/** @param {{heading: string, lines: string[]}} list */
function section({ heading, lines }) {
  return [
    element("h3", {}, heading),
    element("ul", {}, ...lines.map((line) => element("li", {}, line))),
  ];
}
