/**
 * Knows the merged cells of the input sheets. Excel can list them only from API 1.13 on, and for 512
 * on a sheet. Office.js sends that question as a write, which can clear Undo, so no recalculation
 * asks it. Between two listings, the user's changes tell whether the list can still be trusted.
 */
import { areaOf, overlap } from "./areas.js";

/** @import { Area } from "./areas.js" */

/**
 * @typedef {{merged?: string[], merges_unknown?: boolean}} Merges
 *
 * @typedef {object} Change
 * @property {string} cells
 * @property {Area} area
 * @property {"edited" | "formatted" | "inserted" | "deleted"} how
 * @property {number} number its place among all changes
 * @property {boolean} [likely] whether its cells looked like one merged cell when last read
 * @property {boolean} [moved] whether its cells have been shifted since, and so cannot be found
 *
 * @typedef {object} Doubt
 * @property {string} place where cells may have been merged, unmerged or moved
 * @property {boolean} likely whether that is so likely that no figure should be shown
 */

/** @type {Map<string, Merges>} by the sheet's id */
const listed = new Map();
/** @type {Map<string, Change[]>} those since the listing that may still matter, by the sheet's id */
const changed = new Map();
let changeCount = 0;

/** To be asked before cells are read, since their values tell nothing about later changes. */
export function changesSoFar() {
  return changeCount;
}

/**
 * @param {string} sheetId
 * @param {string} address
 * @param {Change["how"]} how
 */
export function noteChange(sheetId, address, how) {
  const changes = changed.get(sheetId) ?? [];
  changed.set(sheetId, changes);
  for (const cells of address.split(",")) {
    const change = { cells, area: areaOf(cells), how, number: ++changeCount };
    if (shifts(change)) {
      changes.forEach((earlier) => (earlier.moved ||= reaches(change, earlier.area)));
    }
    if (shifts(change) || cells.includes(":")) {
      changes.push(change);
    }
  }
}

/**
 * Asks Excel, which is a write. Returns whether it could tell for each of the sheets.
 *
 * @param {Excel.RequestContext} context
 * @param {Excel.Worksheet[]} sheets
 */
export async function listMerges(context, sheets) {
  for (const sheet of sheets) {
    const seen = changeCount;
    listed.set(sheet.id, await askExcel(context, sheet).catch(() => ({ merges_unknown: true })));
    changed.set(sheet.id, changed.get(sheet.id)?.filter(({ number }) => number > seen) ?? []);
  }
  return sheets.every(({ id }) => listed.get(id)?.merged);
}

/**
 * @param {Excel.Worksheet} sheet
 * @param {Excel.Range} used
 * @param {number} seen how many changes were made before `used` was read
 * @returns {{merges: Merges, doubt?: Doubt}}
 */
export function mergesOf({ id, name }, used, seen) {
  const merges = listed.get(id) ?? { merged: [] };
  const changes = changed.get(id) ?? [];
  if (!merges.merged) {
    return { merges };
  }
  const touched = merges.merged.find((cells) => changes.some((one) => reaches(one, areaOf(cells))));
  if (touched) {
    return { merges, doubt: { place: `${name}!${touched}`, likely: true } };
  }
  const suspects = changes.filter(
    ({ how, area, moved }) => how !== "deleted" && (moved || mayHoldMerge(used, area)),
  );
  for (const change of changes.filter(({ moved }) => !moved)) {
    change.likely = suspects.includes(change) && hasFirstValueAlone(used, change.area);
  }
  changed.set(
    id,
    changes.filter(
      (change) =>
        change.number > seen ||
        suspects.includes(change) ||
        // Empty cells that were merged matter only once they get a value.
        (change.how === "formatted" && !isFull(used, change.area)),
    ),
  );
  const worst = suspects.find(({ likely }) => likely) ?? suspects[0];
  if (worst) {
    const place = worst.moved ? `the sheet ${name}` : `${name}!${worst.cells}`;
    return { merges, doubt: { place, likely: Boolean(worst.likely) } };
  }
  return !listed.has(id) && mayHoldMerge(used, areaOf("A:XFD"))
    ? { merges, doubt: { place: `the sheet ${name}`, likely: false } }
    : { merges };
}

/** @param {Change} change */
function shifts({ how }) {
  return how === "inserted" || how === "deleted";
}

/**
 * Whether a change may have moved or unmerged these cells. A new value in them does neither.
 *
 * @param {Change} change
 * @param {Area} cells
 */
function reaches(change, cells) {
  if (shifts(change)) {
    return overlap(cells, { ...change.area, bottom: Infinity, right: Infinity });
  }
  const isNewValue =
    change.how === "edited" && JSON.stringify(change.area) === JSON.stringify(cells);
  return !isNewValue && overlap(cells, change.area);
}

/**
 * For each cell of an area within the used range, whether it has a value. A merge that reaches
 * beyond that range gives its value to no further input.
 *
 * @param {Excel.Range} used
 * @param {Area} area
 */
function filled({ values, rowIndex, columnIndex }, { top, left, bottom, right }) {
  return values
    .slice(Math.max(0, top - rowIndex), Math.max(0, bottom + 1 - rowIndex))
    .map((row) =>
      row
        .slice(Math.max(0, left - columnIndex), Math.max(0, right + 1 - columnIndex))
        .map((value) => value !== ""),
    );
}

/**
 * @param {Excel.Range} used
 * @param {Area} area
 */
function isFull(used, area) {
  const size = (area.bottom - area.top + 1) * (area.right - area.left + 1);
  return filled(used, area).flat().filter(Boolean).length === size;
}

/**
 * Whether an area has a value that may be merged within it, with an empty cell beside or under it.
 *
 * @param {Excel.Range} used
 * @param {Area} area
 */
function mayHoldMerge(used, area) {
  const cells = filled(used, area);
  return cells.some((row, r) =>
    row.some((has, c) => has && (cells[r + 1]?.[c] === false || row[c + 1] === false)),
  );
}

/**
 * That is how Excel's Merge leaves an area. Whole rows and columns are formatted, but not merged.
 *
 * @param {Excel.Range} used
 * @param {Area} area
 */
function hasFirstValueAlone(used, area) {
  return area.bottom + area.right < Infinity && filled(used, area).flat().lastIndexOf(true) === 0;
}

/**
 * @param {Excel.RequestContext} context
 * @param {Excel.Worksheet} sheet
 * @returns {Promise<Merges>}
 */
async function askExcel(context, sheet) {
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.13")) {
    throw new Error("This Excel cannot list merged cells.");
  }
  // With the cells that are only formatted, since those may be merged and get a value later.
  // The address of all the areas together has only the first cell of each.
  const merged = sheet.getUsedRange().getMergedAreasOrNullObject().load("areas/items/address");
  await context.sync();
  return {
    merged: merged.isNullObject
      ? []
      : merged.areas.items.map(({ address }) => address.replace(/^.*!/, "")),
  };
}

/** @param {Doubt} doubt */
export function inWords({ place }) {
  return `Merged cells may have changed in ${place}.`;
}
