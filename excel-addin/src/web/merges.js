/** Lists merged cells, which Excel can do only from API 1.13 on, and for 512 on a sheet. */

let paneOpened = false;

/**
 * @param {Excel.RequestContext} context
 * @param {(Excel.Range | undefined)[]} ranges
 * @returns {Promise<{merged?: string[], merges_unknown?: boolean}[]>} for each range
 */
export async function mergesOf(context, ranges) {
  if (!ranges.some(Boolean)) {
    return [];
  }
  const merges = Office.context.requirements.isSetSupported("ExcelApi", "1.13")
    ? await listed(context, ranges).catch(() => undefined)
    : undefined;
  if (!merges && !paneOpened) {
    // A function's cell cannot show the service's warning, but the pane does.
    paneOpened = true;
    Office.addin.showAsTaskpane().catch(() => (paneOpened = false));
  }
  return merges ?? ranges.map(() => ({ merges_unknown: true }));
}

/**
 * @param {Excel.RequestContext} context
 * @param {(Excel.Range | undefined)[]} ranges
 */
async function listed(context, ranges) {
  // The address of all the areas together has only the first cell of each.
  const asked = ranges.map((range) =>
    range?.getMergedAreasOrNullObject().load("areas/items/address"),
  );
  await context.sync();
  return asked.map((merged) => ({
    merged:
      !merged || merged.isNullObject
        ? []
        : merged.areas.items.map(({ address }) => address.replace(/^.*!/, "")),
  }));
}
