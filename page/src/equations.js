/** Browses the equations of one version of a methodology or a tool. */
import { element } from "/addin/dom.js";
import { equationOf, matcher } from "/addin/formulas.js";
import { askJson, documents } from "./api.js";
import { Outcome, loaded } from "./outcome.js";
import {
  badge,
  box,
  card,
  counted,
  documentSelect,
  field,
  hint,
  versionSelect,
} from "./widgets.js";

/** @import { ListedEquation, Screen } from "./types.js" */

const CONDITIONS = "Checks and warnings";
/** @type {Record<string, string>} by role */
const GROUPS = { result: "Results", formula: "Formulas", default: "Defaults", check: CONDITIONS };

/** @returns {Screen} */
export function equationsScreen() {
  return { content: [loaded(async () => browser(await documents()))] };
}

/** @param {import("./types.js").CatalogueDocument[]} all */
function browser(all) {
  const chosen = documentSelect(all);
  const version = versionSelect(all, chosen);
  const search = element("input", { type: "search", placeholder: "BE, leakage, equation 3" });
  const outcome = new Outcome();
  const load = () =>
    outcome.run("Loading the equations…", async (signal) => {
      const query = { id: `${chosen.value}@${version.value}` };
      const reply = await askJson("/page/equations", { query, signal });
      return {
        content: [
          card(
            `${reply.id} ${reply.version}`,
            ...searchable(reply.equations, `${reply.id} ${reply.version}`, search),
          ),
        ],
      };
    });
  [chosen, version].forEach((control) => control.addEventListener("change", load));
  void load();
  const fields = box(
    "fields four",
    box("double", field("Methodology or tool", chosen)),
    field("Version", version),
    field("Search", search),
  );
  return [box("card", fields), outcome.node];
}

/**
 * @param {ListedEquation[]} equations
 * @param {string} own the document's name and version
 * @param {HTMLInputElement} search
 */
function searchable(equations, own, search) {
  const count = Object.assign(hint(), { role: "status" });
  const shown = box("equations");
  const filter = () => {
    const { words, matches } = matcher(search.value);
    /** @param {ListedEquation} equation */
    const rank = ({ symbol, role }) =>
      (words.includes(symbol.toLowerCase()) ? 0 : 2) + (role === "result" ? 0 : 1);
    const found = equations
      .filter(({ symbol, description, citation }) =>
        matches(`${symbol} ${description}; ${citation}`),
      )
      .sort((a, b) => rank(a) - rank(b));
    count.textContent =
      found.length > 0
        ? `${counted(found.length, "equation")}. Click one to read it.`
        : "No equation has those words. Try a symbol, or fewer words.";
    shown.replaceChildren(...(words.length > 0 ? found.map(entry) : grouped(found, own)));
  };
  search.oninput = filter;
  filter();
  return [count, shown];
}

/**
 * The document's results and formulas are in view. The rest, and its tools, are folded.
 *
 * @param {ListedEquation[]} equations
 * @param {string} own
 */
function grouped(equations, own) {
  /** @type {Map<string, ListedEquation[]>} */
  const groups = new Map(Object.values(GROUPS).map((name) => [name, []]));
  for (const equation of equations) {
    const { role, document } = equation;
    const name =
      document === own || role === "result" ? (GROUPS[role] ?? CONDITIONS) : `From ${document}`;
    groups.set(name, [...(groups.get(name) ?? []), equation]);
  }
  return [...groups]
    .filter(([, members]) => members.length > 0)
    .map(([name, members]) =>
      element(
        "details",
        { className: "group", open: name === GROUPS.result || name === GROUPS.formula },
        element("summary", {}, `${name} (${members.length})`),
        ...members.map(entry),
      ),
    );
}

/** @param {ListedEquation} equation */
function entry(equation) {
  const { symbol, unit, description, citation, role, document } = equation;
  const summary = element(
    "summary",
    {},
    element("code", {}, symbol),
    ...(role === "formula" ? [] : [badge(role === "result" ? "pass" : "", role)]),
    element("span", {}, description),
    element("small", {}, [unit, citation].filter(Boolean).join(" · ")),
  );
  const made = element("details", { className: "step" }, summary);
  const unfold = () => made.append(box("outcome", ...equationOf(equation, document)));
  made.addEventListener("toggle", unfold, { once: true });
  return made;
}
