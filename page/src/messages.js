/** The service words its messages for the commands too. Here, a command becomes a link to its screen. */
import { element } from "/addin/dom.js";
import { TASKS } from "./tasks.js";

/**
 * Each pattern holds the words around its command, so that a name in a project does not match.
 *
 * @type {[advice: RegExp, words: string, screen?: string][]} the first that fits is taken
 */
const ADVICE = [
  [/(?<=\. To [a-z ]+, )run: cdmcalc run$/, "download its workbook under ", "project"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc map$/, "use “Draft a map” under ", "audit"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc regenerate(?=\.|$)/, "use ", "regenerate"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc new$/, "use ", "start"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc audit$/, "use ", "audit"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc show \S+$/, "use ", "equations"],
  [/(?<=\. To [a-z ]+, )run: cdmcalc diff \S+@\S+ \S+@[\w.]*\w/, "use ", "compare"],
  [/(?<=with these\. )Run: cdmcalc audit$/, "Use ", "audit"],
  [/(?<=compared only after): cdmcalc regenerate$/, " you use ", "regenerate"],
  [/(?<=\. )cdmcalc run(?= names it\.| shows it before)/, "", "project"],
  [/(?<=\. )cdmcalc run --json(?= lists them all\.| has the details\.)/, "", "project"],
  [/(?<=; )cdmcalc (show|list)(?= lists the symbols\.| shows the choices\.)/, "", "equations"],
  [
    /(?<=every year, )add --estimate and the name of the estimate's file\.$/,
    "drop the estimate above, and start the period again.",
  ],
  [
    /, and no file is opened for a project that is sent as data\. Run cdmcalc on .* writes\.$/,
    ", and the page reads no meter logs. Ask someone to run cdmcalc on the project and its log, and drop the workbook that it writes. Or delete this log's row, and type the sums of the log instead.",
  ],
  [
    /(?<=\. )Put the log beside the project and run cdmcalc on both, so that it is read again\.$/,
    "The page cannot read the log again. Undo the change, or delete this log's row and its months, and type the sums of the log instead.",
  ],
  [/(?<=\. )cdmcalc readings lists them\./, "The column “log findings” has each month's faults."],
  [
    /(?<=\. )For a larger project, use cdmcalc run\.$/,
    "Give fewer files at a time. One file that is this large needs the command cdmcalc run.",
  ],
];

/** What a message quotes, and the analyst's explanation of a warning, which ends its message. */
const OWN_TEXT = /"[^"]*"|(?<=\sExplained( for [^:]*)?: )[^]*/g;

/**
 * @param {string} message
 * @returns {(Node | string)[]}
 */
export function worded(message) {
  const ours = message.replace(OWN_TEXT, (own) => "_".repeat(own.length));
  for (const [advice, words, screen] of ADVICE) {
    const found = advice.exec(ours);
    if (found) {
      const before = message.slice(0, found.index) + words;
      const after = message.slice(found.index + found[0].length);
      const task = TASKS.find(({ id }) => id === screen);
      return task
        ? [before, element("a", { href: `#${task.id}` }, task.name), after || "."]
        : [before + after];
    }
  }
  return [message];
}

/** @param {string} text */
export function messageLine(text) {
  return element("span", { className: "message" }, ...worded(text));
}
