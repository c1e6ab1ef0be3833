/** Addresses and rectangles of cells. Rows and columns count from 0, as they do in Office.js. */

/** @typedef {{top: number, left: number, bottom: number, right: number}} Area */

/**
 * @param {string} cells such as B7, $B$7:C9, B:B or 7:9, with or without a sheet
 * @returns {Area}
 */
export function areaOf(cells) {
  const [first = "", last = first] = cells.replace(/^.*!|\$/g, "").split(":");
  return {
    top: rowOf(first) ?? 0,
    left: columnOf(first) ?? 0,
    bottom: rowOf(last) ?? Infinity,
    right: columnOf(last) ?? Infinity,
  };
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

/** @param {string} place as the service words it: a cell, "sheet S, row 7" or "sheet S" */
export function parsePlace(place) {
  const [, sheet, row] = /^sheet (.+?)(?:, row (\d+))?$/.exec(place) ?? [];
  return splitAddress(place) ?? (sheet ? { sheet, cells: `A${row ?? 1}` } : undefined);
}

/**
 * @param {Area} one
 * @param {Area} other
 */
export function overlap(one, other) {
  return (
    one.top <= other.bottom &&
    other.top <= one.bottom &&
    one.left <= other.right &&
    other.left <= one.right
  );
}

/** @param {string} cell */
function rowOf(cell) {
  const digits = cell.replace(/\D/g, "");
  return digits ? Number(digits) - 1 : undefined;
}

/** @param {string} cell */
function columnOf(cell) {
  const letters = [...cell.replace(/\d/g, "")];
  return letters.length > 0
    ? letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}
