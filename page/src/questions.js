/** The catalogue's first questions as fields. An answer can bring further questions, or close some. */
import { element } from "/addin/dom.js";
import { chip } from "./picker.js";
import { box, button, field, hint, select } from "./widgets.js";

/** @import { Question } from "./types.js" */

export class Questions {
  /** @param {() => void} onAnswer */
  constructor(onAnswer) {
    this.onAnswer = onAnswer;
    /** @type {{symbol: string, value: string}[]} in the order given, which matters for names */
    this.answers = [];
    /** @type {Map<string, {node: HTMLElement, update: (question: Question) => void, add?: () => void}>} */
    this.fields = new Map();
    this.rows = box("questions");
    this.order = hint(
      "The order of names counts. If one thing belongs to another, as a fuel does to a plant, add the plant, then its fuels, and then the next plant.",
    );
    this.order.hidden = true;
    this.node = box("", this.rows, this.order);
  }

  settings() {
    return this.answers.map(({ symbol, value }) => `${symbol}=${value}`);
  }

  clear() {
    this.show([]);
  }

  /** A name that is typed but not yet added must not be lost. */
  addTypedNames() {
    this.fields.forEach(({ add }) => add?.());
  }

  /**
   * Fields that stay are not moved, so the keyboard keeps its place.
   *
   * @param {Question[]} questions
   * @returns {boolean} whether an answer was dropped, because its question is gone
   */
  show(questions) {
    const symbols = new Set(questions.map((question) => question.symbol));
    for (const [symbol, { node }] of this.fields) {
      if (!symbols.has(symbol)) {
        node.remove();
        this.fields.delete(symbol);
      }
    }
    /** @type {HTMLElement | undefined} */
    let last;
    for (const question of questions) {
      let made = this.fields.get(question.symbol);
      if (!made) {
        made = question.kind === "names" ? this.namesField(question) : this.valueField(question);
        this.fields.set(question.symbol, made);
        this.rows.insertBefore(made.node, last ? last.nextSibling : this.rows.firstChild);
      }
      made.update(question);
      last = made.node;
    }
    this.order.hidden = questions.filter(({ kind }) => kind === "names").length < 2;
    const before = this.answers.length;
    this.answers = this.answers.filter(({ symbol }) => symbols.has(symbol));
    return this.answers.length < before;
  }

  /** @param {Question} question */
  valueField(question) {
    const { symbol, kind, choices } = question;
    const control =
      kind === "choice"
        ? select([["", "Not answered"], ...choices.map(asOption)])
        : element("input", { type: kind === "date" ? "date" : "text" });
    control.onchange = () => {
      const value = control.value.trim();
      this.answers = this.answers.filter((answer) => answer.symbol !== symbol);
      this.answers.push(...(value ? [{ symbol, value }] : []));
      this.onAnswer();
    };
    control.onkeydown = onEnter(() => control.dispatchEvent(new Event("change")));
    return questionField(question, control);
  }

  /** @param {Question} question */
  namesField(question) {
    const { symbol } = question;
    const input = element("input", {});
    const names = element("ul", { className: "chips" });
    const add = () => {
      const answer = { symbol, value: input.value.trim() };
      input.value = "";
      if (answer.value) {
        const added = chip(answer.value, () => {
          this.answers = this.answers.filter((other) => other !== answer);
          added.remove();
          input.focus();
          this.onAnswer();
        });
        names.append(added);
        this.answers.push(answer);
        this.onAnswer();
      }
    };
    input.onkeydown = onEnter(add);
    const adder = button("Add", add);
    adder.ariaLabel = `Add ${symbol}`;
    const made = questionField(question, input);
    const row = box("joined");
    input.replaceWith(row);
    row.append(input, adder);
    made.node.append(names);
    return { ...made, add };
  }
}

/**
 * @param {Question} question
 * @param {HTMLElement} control
 */
function questionField(question, control) {
  const symbol = element("code", {}, question.symbol);
  const node = field(element("span", {}, question.description, " ", symbol), control, " ");
  const help = /** @type {HTMLElement} */ (node.lastElementChild);
  return { node, update: (/** @type {Question} */ now) => (help.textContent = helpFor(now)) };
}

/** @param {Question} question */
function helpFor({ kind, hint: aboutName, unit, default: fallback, optional }) {
  return [
    aboutName,
    kind === "names" && "Add one at a time.",
    kind === "range" && "Write years as 2019..2023.",
    unit && `In ${unit}, unless you type another unit.`,
    fallback ? `If you leave it open: ${fallback}.` : optional && "Optional.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {string} choice
 * @returns {[string, string]}
 */
function asOption(choice) {
  return [choice, choice];
}

/**
 * Enter gives the answer, and does not download a workbook that is half answered.
 *
 * @param {() => unknown} act
 */
function onEnter(act) {
  return (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) {
      event.preventDefault();
      act();
    }
  };
}
