/** Starts a project: the methodology, the days and the first questions give its workbook. */
import { element } from "/addin/dom.js";
import { askJson, documents } from "./api.js";
import { Outcome, loaded } from "./outcome.js";
import { Questions } from "./questions.js";
import {
  box,
  button,
  card,
  counted,
  documentSelect,
  field,
  hint,
  versionSelect,
} from "./widgets.js";

const FIELDS = { "--from": "First day", "--to": "Last day" };

/** @returns {import("./types.js").Screen} */
export function startScreen() {
  return { content: [loaded(async () => [startForm(await documents())])] };
}

/** @param {import("./types.js").CatalogueDocument[]} all */
function startForm(all) {
  const methodology = documentSelect(all);
  const version = versionSelect(all, methodology);
  const [from, to] = [dayInput(), dayInput()];
  const title = element("input", {});
  const asked = new Outcome(FIELDS);
  const made = new Outcome(FIELDS);
  const questions = new Questions(ask);
  let asking = Promise.resolve();

  const id = () => `${methodology.value}@${version.value}`;
  const hasDays = () => from.validity.valid && to.validity.valid;
  const query = () => ({
    id: id(),
    from: from.value,
    to: to.value,
    set: [
      ...(title.value.trim() ? [`project=${title.value.trim()}`] : []),
      ...questions.settings(),
    ],
  });

  function ask() {
    made.show();
    if (!hasDays()) {
      asked.show(hint("Give the first and the last day. The questions then appear here."));
      return;
    }
    asking = asked.run("Finding the questions…", async (signal) => {
      let reply;
      // An answer to a question that no longer matters is dropped, which may close others.
      do {
        reply = await askJson("/page/questions", { query: query(), signal });
      } while (questions.show(reply.questions));
      return { content: [], said: `${counted(reply.questions.length, "question")}.` };
    });
  }

  for (const control of [methodology, version]) {
    control.addEventListener("change", () => {
      questions.clear();
      ask();
    });
  }
  [from, to].forEach((control) => (control.onchange = ask));
  title.oninput = () => made.show();
  ask();

  const blank = () =>
    made.download((signal) => askJson("/page/new", { query: { id: id() }, signal }));
  const form = element(
    "form",
    {},
    card(
      "1. The project",
      box(
        "fields",
        box("double", field("Methodology or tool", methodology)),
        field("Version", version),
        field("First day", from),
        field("Last day", to),
        field("Title (optional)", title),
      ),
      hint(
        "For a monitoring period, open the estimate or the last period under ",
        element("a", { href: "#project" }, "Results"),
        " if you have it. A period that you start there keeps its fixed values.",
      ),
    ),
    card(
      "2. First questions",
      hint("You can leave any of them open, and answer it in the workbook."),
      questions.node,
      asked.node,
    ),
    card(
      "3. Your workbook",
      hint("Fill it in with Excel. Its Summary follows as you type, and lists what is missing."),
      box(
        "actions",
        element("button", { className: "button main" }, "Download the workbook"),
        button("Download a blank template", blank),
      ),
      made.node,
    ),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    questions.addTypedNames();
    void made.download(async (signal) => {
      await asking;
      return askJson("/page/new", { query: query(), signal });
    });
  };
  return form;
}

function dayInput() {
  // While a year is being typed it is below the least, so nothing is asked about the year 20.
  return element("input", { type: "date", required: true, min: "1900-01-01", max: "9999-12-31" });
}
