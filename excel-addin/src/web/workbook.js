/** Reads the open workbook, for the functions and the pane. */
import { splitAddress } from "./areas.js";
import { callingCells } from "./calls.js";
import { askIfFrom1904, countsFrom1904 } from "./dates.js";
import { blankLinksToEmptyCells } from "./links.js";
import { changesSoFar, listMerges, mergesOf, noteChange } from "./merges.js";
import { PATIENCE_MS } from "./service.js";

/** @import { Link } from "./links.js" */
/** @import { Doubt } from "./merges.js" */
/** @import { Call, Catalogue, Cell, Sheet, Workbook } from "./service.js" */

/**
 * Runs in Excel, and gives up rather than leave a cell at #BUSY!.
 *
 * @template T
 * @param {(context: Excel.RequestContext) => Promise<T>} work
 * @returns {Promise<T>}
 */
export function inExcel(work) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () =>
        reject(
          new Error("Excel did not answer. Leave the cell that you are editing, and press F9."),
        ),
      PATIENCE_MS,
    );
    Office.onReady()
      .then(() => Excel.run({ delayForCellEdit: true }, work))
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** @type {Promise<boolean> | undefined} whether the workbook counted from 1904 at the start */
let started;

/**
 * Asks what Office.js can learn only by a write, once. In a workbook that has just been opened,
 * there is nothing to undo yet.
 *
 * @param {Excel.RequestContext} context
 * @param {Catalogue} catalogue
 */
function start(context, catalogue) {
  return (started ??= listInputMerges(context, catalogue)
    .then(() => askIfFrom1904(context))
    .catch((failure) => {
      started = undefined;
      throw failure;
    }));
}

/**
 * Lists the merged cells again, and calculates. Both are writes, so only a click may ask for it.
 *
 * @param {Catalogue} catalogue
 */
export function rereadMerges(catalogue) {
  return inExcel(async (context) => {
    await listInputMerges(context, catalogue);
    context.workbook.application.calculate("Recalculate");
    await context.sync();
  });
}

/**
 * @param {Excel.RequestContext} context
 * @param {Catalogue} catalogue
 */
async function listInputMerges(context, catalogue) {
  if (!(await listMerges(context, (await sheetsOf(context, catalogue)).inputs))) {
    // A function's cell cannot show the service's warning, but the pane does.
    Office.addin.showAsTaskpane().catch(() => {});
  }
}

/**
 * @param {Excel.RequestContext} context
 * @param {Catalogue} catalogue
 */
async function sheetsOf(context, { input_sheets }) {
  const sheets = context.workbook.worksheets.load("items/name,items/id");
  await context.sync();
  const inputs = sheets.items.filter(({ name }) =>
    input_sheets.includes(name.trim().toLowerCase().replace(/\s+/g, "_")),
  );
  return { all: sheets.items, inputs };
}

/**
 * The cells of the sheets that may be tables, and the names of all others.
 *
 * @param {Catalogue} catalogue
 * @returns {Promise<{workbook: Workbook, doubt?: Doubt}>}
 */
export function readWorkbook(catalogue) {
  const names = new Set(
    catalogue.functions.filter((one) => one.reads_project).map(({ name }) => name.toUpperCase()),
  );
  return inExcel(async (context) => {
    const from1904AtStart = await start(context, catalogue);
    const seen = changesSoFar();
    const format = context.workbook.names.getItemOrNullObject("cdmcalc.format").load("value");
    const sheets = await sheetsOf(context, catalogue);
    const inputs = sheets.inputs.map((sheet) => ({
      sheet,
      used: sheet
        .getUsedRange(true)
        .load("rowIndex,columnIndex,values,valueTypes,numberFormat,formulas"),
    }));
    await context.sync();
    /** @type {Link[]} */
    const links = [];
    const read = inputs.map(({ sheet, used }) => ({
      sheet,
      used,
      cells: cellsOf(sheet.name, used, links),
    }));
    await blankLinksToEmptyCells(context, links);
    /** @type {Map<string, Sheet>} */
    const tables = new Map();
    /** @type {Doubt[]} */
    const doubts = [];
    for (const { sheet, used, cells } of read) {
      for (const { top, left, bottom, right } of callingCells(sheet.name, used, names)) {
        for (const row of cells.slice(top - used.rowIndex, bottom - used.rowIndex + 1)) {
          row.fill({ function: true }, left - used.columnIndex, right - used.columnIndex + 1);
        }
      }
      const place = { name: sheet.name, row: used.rowIndex + 1, column: used.columnIndex + 1 };
      const { merges, doubt } = mergesOf(sheet, used, seen);
      doubts.push(...(doubt ? [doubt] : []));
      tables.set(sheet.name, { ...place, cells, ...merges });
    }
    const workbook = {
      format: format.isNullObject ? 0 : Number(format.value) || 0,
      date1904: (await countsFrom1904(context, read)) ?? from1904AtStart,
      sheets: sheets.all.map(({ name }) => tables.get(name) ?? { name }),
    };
    return { workbook, doubt: doubts.find(({ likely }) => likely) ?? doubts[0] };
  });
}

/**
 * @param {string} name
 * @param {Excel.Range} used
 * @param {Link[]} links gets the formulas that show 0, which may be links to empty cells
 * @returns {Cell[][]}
 */
function cellsOf(name, used, links) {
  const cells = used.values.map((row, r) =>
    row.map(
      /** @returns {Cell} */ (value, c) => {
        const format = String(used.numberFormat[r]?.[c]);
        if (used.valueTypes[r]?.[c] === "Error") {
          return { error: String(value) };
        }
        if (value === 0) {
          const clear = () => void cells[r]?.fill(null, c, c + 1);
          links.push({ sheet: name, formula: String(used.formulas[r]?.[c]), clear });
        }
        // Only its format shows that a number is a date or a percentage, or in some unit.
        return typeof value === "number" && /[%dmy"\\$]|,(?![#0?])/i.test(format)
          ? { number: value, format }
          : value;
      },
    ),
  );
  return cells;
}

/**
 * Some versions of Excel pass an empty cell as 0. This looks such arguments up, and blanks them.
 *
 * @param {{call: Call, addresses: (string | undefined)[]}[]} asked
 */
export async function restoreBlanks(asked) {
  const suspects = asked.flatMap(({ call, addresses }) =>
    call.arguments.flatMap((given, at) => {
      const address = addresses[at];
      return address && given?.some((row) => row.includes(0)) ? [{ given, address }] : [];
    }),
  );
  if (suspects.length === 0) {
    return;
  }
  await inExcel(async (context) => {
    /** @type {Map<string, Excel.Range>} */
    const ranges = new Map();
    for (const { address } of suspects) {
      const place = splitAddress(address);
      // A sheet's name has no brackets, unless it is another workbook's.
      if (place && !place.sheet.includes("[") && !ranges.has(address)) {
        ranges.set(
          address,
          context.workbook.worksheets.getItem(place.sheet).getRange(place.cells).load("values"),
        );
      }
    }
    await context.sync();
    for (const { given, address } of suspects) {
      const values = ranges.get(address)?.values;
      given.forEach((row, r) =>
        row.forEach((cell, c) => {
          if (cell === 0 && values?.[r]?.[c] === "") {
            row[c] = null;
          }
        }),
      );
    }
  });
}

/**
 * Office.js sends the requests to follow formats and calculations as writes, so this is for the start.
 *
 * @param {(edited: boolean) => void} listener told of each change, and whether it was an edit
 */
export function watch(listener) {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets;
    sheets.onChanged.add(async ({ worksheetId, address, changeType }) => {
      const shift = changeType.endsWith("Deleted") ? "deleted" : "inserted";
      noteChange(worksheetId, address, /Inserted|Deleted/.test(changeType) ? shift : "edited");
      listener(true);
    });
    sheets.onFormatChanged.add(async ({ worksheetId, address }) => {
      noteChange(worksheetId, address, "formatted");
      listener(false);
    });
    sheets.onAdded.add(async () => listener(true));
    sheets.onDeleted.add(async () => listener(true));
    sheets.onCalculated.add(async () => listener(false));
    await context.sync();
  });
}
