/** Audits a workbook of cdmcalc's, or anyone's with a map. */
import { element } from "/addin/dom.js";
import { about, askFile, askJson, bundle, documents } from "./api.js";
import { Outcome, faultList, loaded, messageList } from "./outcome.js";
import { Picker } from "./picker.js";
import {
  box,
  button,
  card,
  counted,
  documentSelect,
  field,
  hint,
  notice,
  paragraph,
  versionSelect,
} from "./widgets.js";

/** @import { Audit, Screen } from "./types.js" */

const HEADINGS = {
  cause: "Disagreements that start here, the first cause first",
  follows: "Disagreements that follow from those",
  rounded: "Differences of rounding",
};

/** @returns {Screen} */
export function auditScreen() {
  const outcome = new Outcome();
  const clear = () => outcome.show();
  const workbook = new Picker(
    {
      label: "The workbook",
      help: "One from cdmcalc needs no map.",
      accept: ".xlsx,.xlsm,.xls",
    },
    clear,
  );
  const map = new Picker(
    {
      label: "Its map",
      help: "Any other workbook needs one.",
      accept: ".map,.txt",
    },
    clear,
  );
  const start = () => {
    const files = [...workbook.files, ...map.files];
    if (workbook.files.length === 0) {
      outcome.refuse("Choose a workbook first.");
      return;
    }
    void outcome.run("Auditing…", async (signal) =>
      resultOf(await askJson("/page/audit", { body: await bundle(files), signal })),
    );
  };
  return {
    content: [
      card(
        "What to audit",
        box("pair", workbook.node, map.node),
        box("actions", button("Audit", start, "button main")),
        mapDrafter(workbook),
      ),
      outcome.node,
    ],
    accept(files) {
      const maps = files.filter((file) => /\.(map|txt)$/i.test(file.name));
      map.take(maps);
      workbook.take(files.filter((file) => !maps.includes(file)));
    },
  };
}

/** @param {Picker} workbook */
function mapDrafter(workbook) {
  const fields = loaded(async () => {
    const all = await documents();
    const chosen = documentSelect(all);
    const version = versionSelect(all, chosen);
    const outcome = new Outcome();
    const draft = () => {
      const [file] = workbook.files;
      const id = `${chosen.value}@${version.value}`;
      return file
        ? outcome.download((signal) => askFile("/page/map", about(file, { id }, signal)))
        : outcome.refuse("Choose a workbook first.");
    };
    return [
      box("fields", box("double", field("Methodology or tool", chosen)), field("Version", version)),
      box("actions", button("Download a draft", draft)),
      outcome.node,
    ];
  });
  return element(
    "details",
    { className: "aside" },
    element("summary", {}, "Draft a map"),
    hint(
      "A map says which cell holds which symbol. cdmcalc guesses it from the workbook's labels. Open the draft in Notepad or another text editor, check every line, and drop it above.",
    ),
    fields,
  );
}

/** @param {Audit} audit */
function resultOf({ subject, agrees, disagreements, agreed, warnings, notes }) {
  const said = agrees ? "Everything agrees" : counted(disagreements.length, "disagreement");
  return {
    said,
    content: [
      notice(agrees ? "pass" : "fail", said, paragraph(subject)),
      ...Object.entries(HEADINGS).flatMap(([kind, heading]) => {
        const found = disagreements.filter((one) => one.kind === kind);
        return found.length > 0 ? [card(heading, faultList(found))] : [];
      }),
      // These say what was not compared, and whether a check fails, so they are never folded.
      ...(notes.length > 0 ? [card("Notes", messageList(notes))] : []),
      ...(warnings.length > 0 ? [card("Warnings", messageList(warnings))] : []),
      ...(agreed.length > 0 ? [card("What agrees", messageList(agreed))] : []),
    ],
  };
}
