/** Reads the open workbook, for the functions and the pane. */
import { blankLinksToEmptyCells } from "./links.js";
import { mergesOf } from "./merges.js";
import { PATIENCE_MS } from "./service.js";

/** @import { Link } from "./links.js" */
/** @import { Call, Cell, Sheet, Workbook } from "./service.js" */

const FIRST_DAY_OF_2000 = 36526;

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

/**
 * Splits an address such as `'heat supply'!B7`.
 *
 * @param {string} address
 */
export function splitAddress(address) {
  const [, sheet, cells] = /^(.+)!([$A-Z\d:]+)$/.exec(address) ?? [];
  return sheet && cells
    ? { sheet: sheet.replace(/^'(.*)'$/, "$1").replaceAll("''", "'"), cells }
    : undefined;
}

/**
 * The cells of the sheets that may be tables, and the names of all others.
 *
 * @param {string[]} inputSheets
 * @returns {Promise<Workbook>}
 */
export function readWorkbook(inputSheets) {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    const format = context.workbook.names.getItemOrNullObject("cdmcalc.format").load("value");
    const firstDay = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    const listed = sheets.items.map((sheet) => {
      const used = inputSheets.includes(sheet.name.trim().toLowerCase().replace(/\s+/g, "_"))
        ? sheet
            .getUsedRange(true)
            .load("rowIndex,columnIndex,values,valueTypes,numberFormat,formulas")
        : undefined;
      return { name: sheet.name, used };
    });
    await context.sync();
    const merges = await mergesOf(
      context,
      listed.map(({ used }) => used),
    );
    /** @type {Link[]} */
    const links = [];
    const read = listed.map(({ name, used }, at) =>
      used ? { ...sheetOf(name, used, links), ...merges[at] } : { name },
    );
    await blankLinksToEmptyCells(context, links);
    return {
      format: format.isNullObject ? 0 : Number(format.value) || 0,
      date1904: firstDay.value !== FIRST_DAY_OF_2000,
      sheets: read,
    };
  });
}

/**
 * @param {string} name
 * @param {Excel.Range} used
 * @param {Link[]} links gets the formulas that show 0, which may be links to empty cells
 * @returns {Sheet}
 */
function sheetOf(name, used, links) {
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
  return { name, row: used.rowIndex + 1, column: used.columnIndex + 1, cells };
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

/** @param {(event: "edited" | "calculated") => void} listener */
export function watch(listener) {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets;
    const edited = async () => listener("edited");
    sheets.onChanged.add(edited);
    sheets.onAdded.add(edited);
    sheets.onDeleted.add(edited);
    sheets.onCalculated.add(async () => listener("calculated"));
    await context.sync();
  });
}

export function recalculate() {
  return inExcel(async (context) => {
    context.workbook.application.calculate("Recalculate");
    await context.sync();
  });
}
