/** The first screen: a workbook to drop, the tasks, and the examples. */
import { element } from "/addin/dom.js";
import { exampleFile, examples } from "./api.js";
import { Outcome, loaded } from "./outcome.js";
import { PROJECTS, Picker } from "./picker.js";
import { TASKS } from "./tasks.js";
import { box, button, card, hint } from "./widgets.js";

/**
 * @param {import("./types.js").HandOver} handOver
 * @returns {import("./types.js").Screen}
 */
export function homeScreen(handOver) {
  const opening = new Outcome();
  const picker = new Picker(
    {
      label: "Drop a workbook here",
      help: "You see its figures at once, or what it still lacks.",
      accept: PROJECTS,
    },
    (files) => {
      if (files.length > 0) {
        opening.show();
        picker.set([]);
        handOver("project", files);
      }
    },
  );
  picker.node.classList.add("large");

  /** @param {string} name */
  const open = (name) =>
    opening.run("Opening the example…", async (signal) => {
      const file = await exampleFile(name);
      // The analyst may have gone on to something else meanwhile.
      if (!signal.aborted && opening.node.isConnected) {
        handOver("project", [file]);
      }
      return { content: [] };
    });

  const exampleButtons = loaded(async () => [
    box(
      "examples",
      ...(await examples()).examples.map(({ name, methodology, caption }) =>
        button(
          element("span", {}, element("strong", {}, caption), element("small", {}, methodology)),
          () => open(name),
          "example",
        ),
      ),
    ),
  ]);
  const tasks = TASKS.map(({ id, name, lead }) =>
    element("a", { href: `#${id}` }, element("strong", {}, name), element("span", {}, lead)),
  );
  return {
    content: [
      picker.node,
      element("h2", {}, "What do you want to do?"),
      box("task-cards", ...tasks),
      card(
        "Or open an example",
        hint("All of their figures are made up."),
        opening.node,
        exampleButtons,
      ),
    ],
    accept: (files) => picker.take(files),
  };
}
