/** Finds the cells of an input sheet that show the project's own results, and so hold no input. */
import { areaOf, overlap } from "./areas.js";

/** @import { Area } from "./areas.js" */

const TEXT_OR_SHEET = /"[^"]*"|'(?:[^']|'')*'!|[\p{L}\w.[\]]+!/gu;
const FUNCTION = /\w+(?=\()/g;
const ON_THIS_SHEET =
  /(?<![\w.!:$])(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w.(!])/g;

/**
 * The cells that call one of the functions, those into which they spill, and the formulas of the
 * same sheet that read any of these.
 *
 * @param {string} sheet its name, which its own formulas may spell out
 * @param {Excel.Range} used
 * @param {Set<string>} names of the functions that read the project, in capitals
 * @returns {Area[]}
 */
export function callingCells(sheet, used, names) {
  /** @type {Area[]} */
  const found = [];
  /** @type {{cells: Area, reads: Area[]}[]} */
  let others = [];
  used.formulas.forEach((row, r) =>
    row.forEach((formula, c) => {
      if (typeof formula === "string" && formula.startsWith("=")) {
        const code = formula
          .replace(TEXT_OR_SHEET, (found) =>
            found === `${sheet}!` || found === `'${sheet}'!` ? "" : found.endsWith("!") ? "!" : "",
          )
          .toUpperCase();
        const cells = withSpill(used, r, c);
        if (code.match(FUNCTION)?.some((name) => names.has(name.replace("_XLDUDF_", "")))) {
          found.push(cells);
        } else {
          others.push({ cells, reads: (code.match(ON_THIS_SHEET) ?? []).map(areaOf) });
        }
      }
    }),
  );
  // The list grows while it is walked.
  for (const calling of found) {
    others = others.filter(({ cells, reads }) => {
      const follows = reads.some((area) => overlap(area, calling));
      if (follows) {
        found.push(cells);
      }
      return !follows;
    });
  }
  return found;
}

/**
 * @param {Excel.Range} used
 * @param {number} row
 * @param {number} column
 */
function withSpill({ formulas, values, rowIndex, columnIndex }, row, column) {
  /** @type {(r: number, c: number) => boolean} */
  const isSpilled = (r, c) => formulas[r]?.[c] === "" && values[r]?.[c] !== "";
  let [bottom, right] = [row, column];
  while (isSpilled(bottom + 1, column)) {
    bottom++;
  }
  while (isSpilled(row, right + 1)) {
    right++;
  }
  return {
    top: rowIndex + row,
    left: columnIndex + column,
    bottom: rowIndex + bottom,
    right: columnIndex + right,
  };
}
