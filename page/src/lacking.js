/** What a project still lacks, sheet by sheet, so that one sheet can be finished before the next. */
import { element } from "/addin/dom.js";
import { faultList } from "./outcome.js";
import { card, counted, notice, paragraph } from "./widgets.js";

/** @import { Fault } from "/addin/service.js" */

const CELL = /^'?(.*?)'?!([A-Z]+\d+(?::[A-Z]+\d+)?)$/;
const YEAR_OF_BLANK = /(?<=^\S+ for )\d{4}(?=[ ,].*is missing\.)/;

/** @param {import("./types.js").Project} project */
export function lacking({ faults = [], unfinished, monthly_sheets = [] }) {
  /** @type {Map<string, Fault[]>} */
  const sheets = new Map();
  for (const { place, message } of faults) {
    const [, sheet = "", cell = place] = CELL.exec(place) ?? [];
    const listed = sheets.get(sheet) ?? [];
    listed.push({ place: cell, message });
    sheets.set(sheet, listed);
  }
  return [
    notice(
      unfinished ? "warning" : "fail",
      unfinished ? "This project is not finished" : "Some inputs are missing or wrong",
      paragraph(
        `There are no figures yet. ${unfinished ? "Fill in" : "Correct"} what is listed below, save the file, and drop it again.${unfinished ? " What you give can make further inputs necessary." : ""}`,
      ),
      ...(unfinished && monthly_sheets.length > 0
        ? [
            paragraph(
              `If you have a value for each month, type it on a monthly sheet (${monthly_sheets.join(", ")}), and leave the year's cell blank.`,
            ),
          ]
        : []),
    ),
    card(
      `${counted(faults.length, "thing")} to ${unfinished ? "fill in" : "correct"}`,
      ...[...sheets]
        .sort(([a], [b]) => Number(b === "") - Number(a === ""))
        .flatMap(([sheet, listed]) => [
          ...(sheet ? [element("h3", {}, `On the sheet ${sheet}`)] : []),
          faultList(yearsTogether(listed)),
        ]),
    ),
  ];
}

/**
 * Blanks that differ only in their year take one line.
 *
 * @param {Fault[]} faults
 */
function yearsTogether(faults) {
  /** @type {Map<string | Fault, {message: string, places: string[], years: string[]}>} */
  const alike = new Map();
  for (const fault of faults) {
    const { place, message } = fault;
    const year = YEAR_OF_BLANK.exec(message)?.[0];
    const key = year ? message.replace(YEAR_OF_BLANK, "") : fault;
    const line = alike.get(key) ?? { message, places: [], years: [] };
    line.places.push(place);
    line.years.push(year ?? "");
    alike.set(key, line);
  }
  return [...alike.values()].map(({ message, places, years }) => ({
    place: [...new Set(places)].join(", "),
    message: message.replace(YEAR_OF_BLANK, new Intl.ListFormat("en-GB").format(years)),
  }));
}
