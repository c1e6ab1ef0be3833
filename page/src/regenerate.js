/** Rebuilds workbooks one after another, and shows each one's figures before and after. */
import { element } from "/addin/dom.js";
import { about, askFile, askJson, bundle, decoded, documents } from "./api.js";
import { Outcome, downloads, loaded, messageList, problemOf } from "./outcome.js";
import { Picker } from "./picker.js";
import {
  announce,
  badge,
  box,
  button,
  card,
  counted,
  field,
  hint,
  notice,
  options,
  paragraph,
  select,
  table,
  tiles,
} from "./widgets.js";

/** @import { Regenerated, Screen } from "./types.js" */

/** @returns {Screen} */
export function regenerateScreen() {
  const outcome = new Outcome();
  const picker = new Picker(
    {
      label: "Drop one workbook or many",
      help: "You get new files. Your own files are not changed, and your own sheets are kept.",
      accept: ".xlsx,.xlsm",
      many: true,
    },
    () => outcome.show(),
  );
  const target = select([
    ["", "Keep the versions that each workbook has"],
    ["latest", "The newest version of the methodology and its tools"],
  ]);
  target.onchange = () => outcome.show();
  const targetField = loaded(async () => {
    for (const { id, versions } of await documents()) {
      const choices = options(versions.map((version) => [`${id}@${version}`, `${id} ${version}`]));
      target.append(element("optgroup", { label: id }, ...choices));
    }
    return [box("fields", box("double", field("Version", target)))];
  });
  const start = () =>
    picker.files.length > 0
      ? regenerateAll(picker.files, target.value, outcome)
      : outcome.refuse("Choose at least one workbook first.");
  const go = box("actions", button("Regenerate", start, "button main"));
  return {
    content: [card("Workbooks", picker.node, targetField, go), outcome.node],
    accept: (files) => picker.take(files),
  };
}

/**
 * A file that fails does not stop the others.
 *
 * @param {File[]} files
 * @param {string} to
 * @param {Outcome} outcome
 */
async function regenerateAll(files, to, outcome) {
  const progress = element("progress", { max: files.length, value: 0, ariaLabel: "Progress" });
  const doing = hint();
  const summary = box("", progress, doing);
  outcome.show(summary);
  const { signal } = outcome.request;
  /** @type {Regenerated[]} */
  const rebuilt = [];
  /** @type {(Node | string)[][]} */
  const rows = [];
  for (const [at, file] of files.entries()) {
    doing.textContent = `Rebuilding ${at + 1} of ${files.length}: ${file.name}`;
    announce(doing.textContent);
    let shown;
    try {
      /** @type {Regenerated} */
      const answer = await askJson("/page/regenerate", about(file, { to }, signal));
      rebuilt.push(answer);
      rows.push(...summaryRows(file, answer));
      shown = resultOf(answer);
    } catch (failure) {
      rows.push([file.name, "", "", "", "", badge("fail", "Not rebuilt")]);
      shown = [problemOf(failure, { "--to": "Version" })];
    }
    if (signal.aborted) {
      return;
    }
    outcome.node.append(card(file.name, ...shown));
    progress.value = at + 1;
  }
  const failed = files.length - rebuilt.length;
  const needy = rebuilt.filter((answer) => answer.needs_attention).length;
  const said =
    `Rebuilt ${rebuilt.length} of ${counted(files.length, "workbook")}.` +
    (needy > 0 ? ` ${needy} ${needy === 1 ? "needs" : "need"} your attention.` : "");
  const zip = async (/** @type {AbortSignal} */ signal) =>
    askFile("/page/portfolio", { body: await bundle(files), query: { to }, signal });
  const all = card(
    "All workbooks",
    table({
      label: "All workbooks",
      header: ["File", "Figure", "Before", "After", "Change", "Standing"],
      rows,
      isNumber: (column) => column >= 2 && column <= 4,
    }),
    ...(rebuilt.length > 0
      ? [
          downloads({ "Download all as a zip": zip }),
          hint("The zip also holds portfolio.xlsx, with this table and what each workbook needs."),
        ]
      : []),
  );
  summary.replaceChildren(
    notice(failed > 0 ? "fail" : needy > 0 ? "warning" : "pass", said),
    ...(files.length > 1 ? [all] : []),
  );
  announce(said);
}

/** @param {import("./types.js").Movement} figure */
function cellsOf({ symbol, row, unit, before, after, change }) {
  return [`${symbol} ${row}${unit && ` (${unit})`}`, before, after, change];
}

/** @param {Regenerated} answer */
function standingOf({ standing, needs_attention }) {
  return badge(needs_attention ? "warning" : "pass", standing);
}

/**
 * @param {File} file
 * @param {Regenerated} answer
 */
function summaryRows({ name }, answer) {
  const cells = answer.figures.filter((figure) => figure.headline).map(cellsOf);
  return (cells.length > 0 ? cells : [["", "", "", ""]]).map((figure) => [
    name,
    ...figure,
    standingOf(answer),
  ]);
}

/** @param {Regenerated} answer */
function resultOf(answer) {
  const { title, from, to, needs_attention, figures, sections, file } = answer;
  const headlines = figures
    .filter((figure) => figure.headline)
    .flatMap(({ symbol, unit, before, after, change }) => [
      { label: `${symbol} before`, value: before, note: unit },
      { label: `${symbol} after`, value: after, note: unit },
      ...(change ? [{ label: "Change", value: change, note: unit }] : []),
    ]);
  const byRow = table({
    label: "Figures before and after",
    header: ["Figure", "Before", "After", "Change"],
    rows: figures.map(cellsOf),
    isNumber: (column) => column > 0,
  });
  return [
    hint([from === to ? to : `From ${from} to ${to}`, title].filter(Boolean).join(". ")),
    paragraph(standingOf(answer)),
    ...(headlines.length > 0 ? [tiles(headlines)] : []),
    ...(figures.length > 0
      ? [element("details", {}, element("summary", {}, "Row by row"), byRow)]
      : []),
    ...sections.map(({ heading, lines }) =>
      element(
        "details",
        { open: needs_attention },
        element("summary", {}, heading),
        messageList(lines),
      ),
    ),
    downloads({ "Download the workbook": async () => decoded(file) }),
  ];
}
