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

/** @param {Area} area */
export function addressOf({ top, left, bottom, right }) {
  /** @type {(row: number, column: number) => string} */
  const corner = (row, column) =>
    (right < Infinity ? lettersOf(column) : "") + (bottom < Infinity ? row + 1 : "");
  return `${corner(top, left)}:${corner(bottom, right)}`;
}

/**
 * Where an area is after whole rows or columns were inserted or deleted. Empty if it is gone.
 *
 * @param {Area} area
 * @param {Area} lines
 * @param {boolean} inserted
 * @returns {Area[]}
 */
export function shifted(area, lines, inserted) {
  /** @type {[keyof Area, keyof Area]} */
  const [first, last] = lines.right === Infinity ? ["top", "bottom"] : ["left", "right"];
  const count = lines[last] - lines[first] + 1;
  /** @type {(at: number, ifDeleted: number) => number} */
  const move = (at, ifDeleted) =>
    at < lines[first] ? at : inserted ? at + count : Math.max(at - count, ifDeleted);
  const [start, end] = [move(area[first], lines[first]), move(area[last], lines[first] - 1)];
  return start <= end ? [{ ...area, [first]: start, [last]: end }] : [];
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

/** @type {(column: number) => string} */
const lettersOf = (column) =>
  column < 0
    ? ""
    : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));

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
