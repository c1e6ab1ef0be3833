/** Compares two versions, with or without a project, or two projects. */
import { element } from "/addin/dom.js";
import { about, askFile, askJson, bundle, documents, exampleFile } from "./api.js";
import { documentOf } from "./document.js";
import { Outcome, downloads, loaded } from "./outcome.js";
import { PROJECTS, Picker } from "./picker.js";
import { box, button, card, documentSelect, field, hint, versionSelect } from "./widgets.js";

/** @import { Ask } from "./api.js" */

/** It has the inputs of both versions of its methodology. */
const EXAMPLE = "ACM0011-made-up.xlsx";

/** @returns {import("./types.js").Screen} */
export function compareScreen() {
  const outcome = new Outcome();
  const clear = () => outcome.show();
  /** @type {(label: string, help: string) => Picker} */
  const picker = (label, help) => new Picker({ label, help, accept: PROJECTS }, clear);
  const project = picker("Your project (optional)", "With it, you see each change in tonnes.");
  const first = picker("The first project", "For example, the estimate.");
  const second = picker("The second project", "For example, a monitoring period.");

  const versions = loaded(async () => versionsForm(await documents(), project, outcome));

  const startProjects = () => {
    const files = [...first.files, ...second.files];
    return files.length === 2
      ? compare(outcome, async () => ({ body: await bundle(files) }))
      : outcome.refuse("Choose both projects first.");
  };
  const projects = box(
    "",
    box("pair", first.node, second.node),
    box("actions", button("Compare the projects", startProjects, "button main")),
  );
  projects.hidden = true;

  /** @type {(label: string, shown: HTMLElement) => HTMLElement} */
  const mode = (label, shown) => {
    const radio = element("input", { type: "radio", name: "compared", checked: !shown.hidden });
    radio.onchange = () => {
      [versions, projects].forEach((part) => (part.hidden = part !== shown));
      clear();
    };
    return element("label", {}, radio, label);
  };
  const modes = element(
    "div",
    { className: "modes", role: "radiogroup", ariaLabel: "What to compare" },
    mode("Two versions", versions),
    mode("Two projects", projects),
  );
  return {
    content: [card("What to compare", modes, versions, projects), outcome.node],
    accept(files) {
      if (projects.hidden) {
        project.take(files);
      } else if (files.length === 2) {
        first.take(files.slice(0, 1));
        second.take(files.slice(1));
      } else {
        (first.files.length === 0 ? first : second).take(files);
      }
    },
  };
}

/**
 * @param {import("./types.js").CatalogueDocument[]} known
 * @param {Picker} project
 * @param {Outcome} outcome
 */
function versionsForm(known, project, outcome) {
  const all = known.filter((document) => document.versions.length > 1);
  const chosen = documentSelect(all);
  const [before, after] = [versionSelect(all, chosen, 1), versionSelect(all, chosen)];
  [chosen, before, after].forEach((control) => (control.onchange = () => outcome.show()));

  /** @param {File} file whose methodology or tool is chosen, unless one of its own already is */
  const chooseFor = async (file) => {
    /** @type {import("./types.js").Project} */
    const { methodology = "", tools = {} } = await askJson("/page/overview", about(file));
    const used = [methodology, ...Object.keys(tools)];
    const own = used.find((id) => all.some((document) => document.id === id));
    if (own && project.files[0] === file && !used.includes(chosen.value)) {
      chosen.value = own;
      chosen.dispatchEvent(new Event("change"));
    }
  };
  let choosing = Promise.resolve();
  project.onChange = ([file]) => {
    outcome.show();
    // A file that cannot be read gives its faults when it is compared.
    choosing = file ? chooseFor(file).catch(() => {}) : Promise.resolve();
  };
  project.onChange(project.files);

  const start = async () => {
    await choosing;
    const query = {
      before: `${chosen.value}@${before.value}`,
      after: `${chosen.value}@${after.value}`,
    };
    const [file] = project.files;
    await compare(outcome, async () => (file ? about(file, query) : { query, body: new Blob() }));
  };
  const showExample = () =>
    outcome.run("Opening the example…", async (signal) => {
      const file = await exampleFile(EXAMPLE);
      signal.throwIfAborted();
      chosen.selectedIndex = -1;
      project.set([file]);
      void start();
      return { content: [] };
    });
  return [
    project.node,
    box(
      "fields four",
      box("double", field("Methodology or tool", chosen)),
      field("From version", before),
      field("To version", after),
    ),
    box(
      "actions",
      button("Compare the versions", start, "button main"),
      button("Show a made-up example", showExample),
    ),
  ];
}

/**
 * @param {Outcome} outcome
 * @param {() => Promise<Ask>} prepare
 */
function compare(outcome, prepare) {
  return outcome.run("Comparing…", async (signal) => {
    const ask = await prepare();
    /** @type {import("./types.js").WrittenDocument} */
    const answer = await askJson("/page/diff", { ...ask, signal });
    /** @param {string} format */
    const as = (format) => (/** @type {AbortSignal} */ signal) =>
      askFile("/page/diff", { ...ask, query: { ...ask.query, format }, signal });
    const files = downloads({
      "Comparison (Excel)": as("xlsx"),
      "Comparison (web page)": as("html"),
    });
    const written = documentOf(answer);
    // The rest can be many screens long.
    written.firstChild?.after(files);
    return {
      content: [card(answer.title, hint(answer.subtitle.replace("\n", ". ")), written)],
      said: `The comparison is ready: ${answer.title}.`,
    };
  });
}
