/** Excel shows 0 for a link to an empty cell, but a blank is never zero. */

/**
 * A formula on a sheet, and how to blank the cell whose value comes from it.
 *
 * @typedef {{sheet: string, formula: string, clear: () => void}} Link
 */

const MOST_HOPS = 20;
const LINK = /^=[\s+(]*(?:(?:'((?:[^'[]|'')+)'|([\p{L}\p{N}_.]+))!)?([\p{L}\p{N}_.$]+)[\s)]*$/u;

/**
 * Follows each formula that is just a cell or a name, as far as it leads.
 *
 * @param {Excel.RequestContext} context
 * @param {Link[]} links
 */
export async function blankLinksToEmptyCells(context, links) {
  let pending = links;
  for (let hop = 0; hop <= MOST_HOPS; hop++) {
    const asked = pending.flatMap(({ sheet, formula, clear }) => {
      const target = targetOf(context, sheet, formula)?.load("address,formulas,values");
      return target ? [{ target, clear }] : [];
    });
    if (asked.length === 0) {
      return;
    }
    await context.sync();
    pending = asked.flatMap(({ target, clear }) => {
      // A name for whole columns has null for its formulas.
      if (target.isNullObject || target.formulas?.flat().length !== 1) {
        return [];
      }
      const formula = String(target.formulas[0]?.[0]);
      // A cell into which another's formula spills has a value, but no formula.
      if (formula === "" && target.values[0]?.[0] === "") {
        clear();
      }
      const sheet = target.address.replace(/![^!]*$/, "").replace(/^'(.*)'$/, "$1");
      return [{ sheet: sheet.replaceAll("''", "'"), formula, clear }];
    });
  }
}

/**
 * @param {Excel.RequestContext} context
 * @param {string} home
 * @param {string} formula
 */
function targetOf(context, home, formula) {
  const [, quoted, plain, body = ""] = LINK.exec(formula) ?? [];
  if (/^\$?[A-Z]{1,3}\$?\d+$/.test(body)) {
    const sheet = quoted?.replaceAll("''", "'") ?? plain ?? home;
    return context.workbook.worksheets.getItem(sheet).getRange(body.replaceAll("$", ""));
  }
  return /^[\p{L}_]/u.test(body) && !quoted && !plain
    ? context.workbook.names.getItemOrNullObject(body).getRangeOrNullObject()
    : undefined;
}
