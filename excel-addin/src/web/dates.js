/** Tells whether the workbook counts its days from 1904, which Office.js has no property for. */

/** @import { Cell } from "./service.js" */

const FIRST_DAY_OF_2000 = 36526;
const DAYS_1900_TO_1904 = 1462;

/**
 * By the year that a cell shows, which needs no write. Undefined if no cell shows one.
 *
 * @param {Excel.RequestContext} context
 * @param {{used: Excel.Range, cells: Cell[][]}[]} sheets
 */
export async function countsFrom1904(context, sheets) {
  for (const { used, cells } of sheets) {
    const row = cells.findIndex((line) => line.some(showsYear));
    if (row >= 0) {
      const column = cells[row]?.findIndex(showsYear) ?? 0;
      const cell = used.getCell(row, column).load("text");
      await context.sync();
      const day = used.values[row]?.[column];
      const shows = (/** @type {number} */ serial) => cell.text[0]?.[0]?.includes(yearOf(serial));
      if (shows(day) !== shows(day + DAYS_1900_TO_1904)) {
        return !shows(day);
      }
    }
  }
  return undefined;
}

/**
 * By Excel's DATE, which Office.js sends as a write.
 *
 * @param {Excel.RequestContext} context
 */
export async function askIfFrom1904(context) {
  const firstDay = context.workbook.functions.date(2000, 1, 1).load("value");
  await context.sync();
  return firstDay.value !== FIRST_DAY_OF_2000;
}

/** @param {Cell} cell */
function showsYear(cell) {
  return cell instanceof Object && "format" in cell && /yyyy/i.test(cell.format);
}

/** @param {number} serial in the 1900 system */
function yearOf(serial) {
  return String(new Date(Date.UTC(1899, 11, 30 + serial)).getUTCFullYear());
}
