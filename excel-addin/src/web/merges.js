/**
 * Knows the merged cells of the input sheets. Excel can list them only from API 1.13 on, and for 512
 * on a sheet. Office.js sends that question as a write, which can clear Undo, so no recalculation
 * asks it. The list is kept, and the user's changes tell whether it can still be trusted.
 */
import { addressOf, areaOf, overlap, shifted } from "./areas.js";

/** @import { Area } from "./areas.js" */

/**
 * @typedef {{merged?: string[], merges_unknown?: boolean}} Merges
 *
 * @typedef {object} Change
 * @property {Area} area
 * @property {"edited" | "formatted" | "inserted" | "deleted"} how
 * @property {number} number its place among all changes
 * @property {boolean} [likely] whether its cells looked like one merged cell when last read
 * @property {boolean} [moved] whether its cells have been shifted since, and so cannot be found
 * @property {boolean} [followed] whether it is a shift that the list has been moved by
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
  const areas = address.split(",").map(areaOf);
  for (const area of areas) {
    /** @type {Change} */
    const change = { area, how, number: ++changeCount };
    const merged = listed.get(sheetId)?.merged?.map(areaOf);
    let changes = changed.get(sheetId) ?? [];
    if (shifts(change) && areas.length === 1 && isWholeLines(area)) {
      change.followed = true;
      const move = (/** @type {Area} */ cells) => shifted(cells, area, how === "inserted");
      changes = changes.flatMap((one) => move(one.area).map((to) => ({ ...one, area: to })));
      if (merged) {
        listed.set(sheetId, { merged: merged.flatMap(move).map(addressOf) });
      }
    } else if (shifts(change)) {
      changes.forEach((earlier) => (earlier.moved ||= reaches(change, earlier.area)));
    }
    if (shifts(change) || sizeOf(area) > 1 || merged?.some((cells) => reaches(change, cells))) {
      changes.push(change);
    }
    changed.set(sheetId, changes);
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
    const meanwhile = changed.get(sheet.id)?.filter(({ number }) => number > seen) ?? [];
    meanwhile.forEach((change) => (change.followed = false));
    changed.set(sheet.id, meanwhile);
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
  if (!listed.has(id) && used.values.length === 1 && used.values[0]?.length === 1) {
    // A new, blank sheet. Its changes tell all from here on.
    listed.set(id, { merged: [] });
  }
  const merges = listed.get(id) ?? { merged: [] };
  const changes = changed.get(id) ?? [];
  if (!merges.merged) {
    return { merges };
  }
  const merged = merges.merged.map(areaOf);
  const touched = merged.find((cells) =>
    changes.some((one) => reaches(one, cells) && (shifts(one) || hasValue(used, cells))),
  );
  if (touched) {
    return { merges, doubt: { place: `${name}!${addressOf(touched)}`, likely: true } };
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
        merged.some((cells) => reaches(change, cells)) ||
        mayMatterLater(change, used),
    ),
  );
  const worst = suspects.find(({ likely }) => likely) ?? suspects[0];
  if (worst) {
    const place = worst.moved ? `the sheet ${name}` : `${name}!${addressOf(worst.area)}`;
    return { merges, doubt: { place, likely: Boolean(worst.likely) } };
  }
  return !listed.has(id) && mayHoldMerge(used, areaOf("A:XFD"))
    ? { merges, doubt: { place: `the sheet ${name}`, likely: false } }
    : { merges };
}

/**
 * Merged cells matter only once they have a value, and so have their other rows. Since a doubt needs
 * a click, cells that were cleared or inserted empty are taken to be just that.
 *
 * @param {Change} change
 * @param {Excel.Range} used
 */
function mayMatterLater({ how, area }, used) {
  return how !== "deleted" && !isFull(used, area) && (how === "formatted" || hasValue(used, area));
}

/** @param {Change} change */
function shifts({ how }) {
  return how === "inserted" || how === "deleted";
}

/** @param {Area} area */
function isWholeLines({ bottom, right }) {
  return bottom + right === Infinity;
}

/** @param {Area} area */
function sizeOf({ top, left, bottom, right }) {
  return (bottom - top + 1) * (right - left + 1);
}

/**
 * Whether a change may have moved or unmerged these cells. A new value in the first does neither.
 * An edit of them all may, since Excel reports unmerging as one.
 *
 * @param {Change} change
 * @param {Area} cells
 */
function reaches(change, cells) {
  const { area } = change;
  if (shifts(change)) {
    return !change.followed && overlap(cells, { ...area, bottom: Infinity, right: Infinity });
  }
  const isFirstAlone = area.bottom === cells.top && area.right === cells.left && sizeOf(area) === 1;
  return !isFirstAlone && overlap(cells, area);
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
  return filled(used, area).flat().filter(Boolean).length === sizeOf(area);
}

/**
 * @param {Excel.Range} used
 * @param {Area} area
 */
function hasValue(used, area) {
  return filled(used, area).flat().includes(true);
}

/**
 * Whether an area has a value that may be merged within it, with an empty cell beside or under it.
 * No value spreads into an empty row, and a row's lone first value is its key or a title.
 *
 * @param {Excel.Range} used
 * @param {Area} area
 */
function mayHoldMerge(used, area) {
  const whole = filled(used, { ...area, left: 0, right: Infinity });
  const rows = filled(used, area)
    .map((cells, r) => ({
      cells,
      inUse: whole[r]?.includes(true),
      across: whole[r]?.includes(true, 1),
    }))
    .filter(({ inUse }) => inUse);
  return rows.some(({ cells, across }, r) =>
    cells.some(
      (has, c) => has && (rows[r + 1]?.cells[c] === false || (across && cells[c + 1] === false)),
    ),
  );
}

/**
 * That is how Excel's Merge leaves an area. Whole rows and columns are formatted, but not merged.
 *
 * @param {Excel.Range} used
 * @param {Area} area
 */
function hasFirstValueAlone(used, area) {
  return !isWholeLines(area) && filled(used, area).flat().lastIndexOf(true) === 0;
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
