/** What the pane does in the workbook: it goes to cells, inserts a function, opens a result. */
import { parsePlace } from "./areas.js";
import { inExcel } from "./workbook.js";

/**
 * Where something is. A result workbook shows figures and checks on sheets of their own, and those
 * are preferred to the input's place.
 *
 * @typedef {object} Target
 * @property {string} place as the service words it: a cell, "sheet S, row 7" or "sheet S"
 * @property {{sheet: string, row: string, column: string}} [shownAt] by the labels of its row and column
 */

/** @param {Target} target */
export function goTo({ place, shownAt }) {
  return inExcel(async (context) => {
    const input = parsePlace(place);
    const sheets = context.workbook.worksheets;
    const cell =
      (shownAt && (await labelled(context, shownAt))) ??
      (input && sheets.getItem(input.sheet).getRange(input.cells));
    if (cell) {
      cell.worksheet.activate();
      cell.select();
      await context.sync();
    }
  });
}

/**
 * @param {Excel.RequestContext} context
 * @param {{sheet: string, row: string, column: string}} labels
 */
async function labelled(context, labels) {
  const sheet = context.workbook.worksheets.getItemOrNullObject(labels.sheet);
  await context.sync();
  if (sheet.isNullObject) {
    return undefined;
  }
  const used = sheet.getUsedRange(true).load("values");
  await context.sync();
  const lines = used.values.map((line) => line.map((value) => String(value).toLowerCase()));
  const header = lines.findIndex((line) => line.includes(labels.column.toLowerCase()));
  const row = lines.findIndex((line, at) => at > header && line[0] === labels.row.toLowerCase());
  const column = lines[header]?.indexOf(labels.column.toLowerCase());
  return row < 0 || column === undefined ? undefined : used.getCell(row, column);
}

/**
 * Puts a formula in the active cell. An add-in's change may not be undone, so it overwrites nothing.
 *
 * @param {string} formula
 */
export function insert(formula) {
  return inExcel(async (context) => {
    const cell = context.workbook.getActiveCell().load("address,formulas");
    await context.sync();
    if (cell.formulas[0]?.[0] !== "") {
      throw new Error(`${cell.address} is not empty. Select an empty cell.`);
    }
    cell.formulas = [[formula]];
    await context.sync();
  });
}

/** @param {Blob} workbook */
export async function openAsNew(workbook) {
  const bytes = new Uint8Array(await workbook.arrayBuffer());
  await Excel.createWorkbook(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
}

/** The open workbook as a file, with the changes that are not saved yet. */
export async function fileOfWorkbook() {
  const { name } = await inExcel((context) => context.sync(context.workbook.load("name")));
  // Some versions of Excel hand such a file over without its macros, and others cannot open it.
  if (/\.(xlsm|xlsb|xltm|xls)$/i.test(name)) {
    throw new Error(
      `${name} may have macros, which Excel can lose here. Save it as .xlsm, and regenerate that file on cdmcalc's page in your browser, which keeps them.`,
    );
  }
  /** @type {Office.File} */
  const file = await answerOf((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, done),
  );
  try {
    const slices = [];
    for (let at = 0; at < file.sliceCount; at++) {
      /** @type {Office.Slice} */
      const slice = await answerOf((done) => file.getSliceAsync(at, done));
      slices.push(new Uint8Array(slice.data));
    }
    return new Blob(slices);
  } finally {
    // Office holds at most two such copies.
    file.closeAsync();
  }
}

/**
 * @template T
 * @param {(done: (result: Office.AsyncResult<T>) => void) => void} ask
 * @returns {Promise<T>}
 */
function answerOf(ask) {
  return new Promise((resolve, reject) =>
    ask(({ status, value, error }) =>
      status === Office.AsyncResultStatus.Succeeded
        ? resolve(value)
        : reject(new Error(`Excel did not hand over the workbook. ${error.message}`)),
    ),
  );
}
