/** The service words its messages for the commands too. Here, a command becomes a link to its screen. */
import { element } from "/addin/dom.js";
import { TASKS } from "./tasks.js";

/** @type {[command: RegExp, lead: string, screen: string][]} the first that fits is taken */
const SCREENS = [
  [/\brun: cdmcalc run$/, "download its workbook under ", "project"],
  [/\brun: cdmcalc map$/, "use “Draft a map” under ", "audit"],
  [/\brun: cdmcalc regenerate\b/, "use ", "regenerate"],
  [/\brun: cdmcalc new$/, "use ", "start"],
  [/\brun: cdmcalc show \S+$/, "use ", "equations"],
  [/\brun: cdmcalc diff \S+@\S+ \S+@[\w.]*\w/, "use ", "compare"],
  [/\bRun: cdmcalc audit\b/, "Use ", "audit"],
  [/\bcdmcalc run(?= names| shows)/, "", "project"],
  [/\bcdmcalc show(?= lists)/, "", "equations"],
  [/\bcdmcalc regenerate\b/, "", "regenerate"],
];
const ESTIMATE_FLAG = "add --estimate and the name of the estimate's file";

/**
 * @param {string} message
 * @returns {(Node | string)[]}
 */
export function worded(message) {
  for (const [command, lead, screen] of SCREENS) {
    const found = command.exec(message);
    const task = TASKS.find(({ id }) => id === screen);
    if (found && task) {
      return [
        message.slice(0, found.index) + lead,
        element("a", { href: `#${screen}` }, task.name),
        message.slice(found.index + found[0].length) || ".",
      ];
    }
  }
  return [message.replace(ESTIMATE_FLAG, "drop the estimate above, and start the period again")];
}

/**
 * @param {string} text
 */
export function messageLine(text) {
  return element("span", { className: "message" }, ...worded(text));
}
