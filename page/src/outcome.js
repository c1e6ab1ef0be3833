/** The place where an answer appears. It shows only the answer to the last request. */
import { element, save } from "/addin/dom.js";
import { Refused, messageOf } from "/addin/service.js";
import { decoded } from "./api.js";
import { messageLine } from "./messages.js";
import { announce, box, button, counted, list, notice, paragraph } from "./widgets.js";

/** @import { Fault } from "/addin/service.js" */
/** @import { Made } from "./types.js" */
/** @typedef {(signal: AbortSignal) => Promise<File | Made>} Maker */
/** @typedef {{content: Node[], said?: string}} Answer `said` is for a screen reader */

export class Outcome {
  /** @param {Record<string, string>} fields this screen's name for each flag that a fault may name */
  constructor(fields = {}) {
    this.fields = fields;
    this.node = box("outcome");
    this.request = new AbortController();
  }

  /**
   * Drops what is shown, and any answer that is still on its way.
   *
   * @param {...Node} content
   */
  show(...content) {
    this.request.abort();
    this.request = new AbortController();
    this.put(content);
  }

  /** @param {string} reason why the job cannot start yet */
  refuse(reason) {
    this.show(Object.assign(notice("warning", reason), { role: "alert" }));
  }

  /**
   * @param {string} busy what to say meanwhile
   * @param {(signal: AbortSignal) => Promise<Answer>} work
   */
  async run(busy, work) {
    this.show(element("p", { className: "busy" }, busy));
    announce(busy);
    const { signal } = this.request;
    try {
      const { content, said = "" } = await work(signal);
      signal.throwIfAborted();
      this.put(content);
      announce(said);
    } catch (failure) {
      if (!signal.aborted) {
        const problem = problemOf(failure, this.fields);
        problem.role = "alert";
        if (!(failure instanceof Refused)) {
          problem.append(
            box(
              "actions",
              button("Try again", () => this.run(busy, work)),
            ),
          );
        }
        announce("");
        this.put([problem]);
      }
    }
  }

  /** @param {Maker} make */
  download(make) {
    return this.run("Making the file…", async (signal) => {
      const made = await make(signal);
      signal.throwIfAborted();
      const [file, sections] =
        made instanceof File ? [made, []] : [decoded(made.file), made.sections];
      save(file, file.name);
      const said = `${file.name} is ready. Look in your browser's downloads.`;
      const lists = sections.flatMap(({ heading, lines }) => [
        element("h3", {}, heading),
        messageList(lines),
      ]);
      return { content: [element("p", { className: "saved" }, said), ...lists], said };
    });
  }

  /**
   * The keyboard stays here if the control that it was on goes away.
   *
   * @param {Node[]} content
   */
  put(content) {
    const hadFocus = this.node.contains(document.activeElement);
    this.node.replaceChildren(...content);
    if (hadFocus) {
      this.node.tabIndex = -1;
      this.node.focus({ preventScroll: true });
    }
  }
}

/**
 * A row of buttons that each download a file. The first is the main one.
 *
 * @param {Record<string, Maker>} files by the button's label
 */
export function downloads(files) {
  const outcomes = box("");
  const buttons = Object.entries(files).map(([label, make], index) => {
    // One each, so that a second click does not cancel another file.
    const outcome = new Outcome();
    outcomes.append(outcome.node);
    return button(label, () => outcome.download(make), index === 0 ? "button main" : "button");
  });
  return box("downloads", box("actions", ...buttons), outcomes);
}

/**
 * @param {unknown} failure
 * @param {Record<string, string>} fields
 */
export function problemOf(failure, fields = {}) {
  if (!(failure instanceof Refused)) {
    return notice("fail", "This did not work", paragraph(messageOf(failure)));
  }
  const faults = failure.faults.map(({ place, message }) => ({
    place: fields[place] ?? place.replace(/^--set ?/, ""),
    message,
  }));
  return notice("fail", `${counted(faults.length, "problem")} to correct`, faultList(faults));
}

/** @param {Fault[]} faults */
export function faultList(faults) {
  return list(
    faults.map(({ place, message }) => [
      ...(place ? [element("span", { className: "place" }, place)] : []),
      messageLine(message),
    ]),
  );
}

/** @param {string[]} messages */
export function messageList(messages) {
  return list(messages.map((message) => [messageLine(message)]));
}

/**
 * The part of a screen that needs something from the service before it can be shown.
 *
 * @param {() => Promise<Node[]>} build
 */
export function loaded(build) {
  const outcome = new Outcome();
  void outcome.run("Loading…", async () => ({ content: await build() }));
  return outcome.node;
}
