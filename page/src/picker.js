/** A place to drop or choose files. It keeps copies, so that a download is of what is shown. */
import { element } from "/addin/dom.js";
import { announce, box, button, notice, paragraph } from "./widgets.js";

export const PROJECTS = ".xlsx,.xlsm,.json";

export class Picker {
  /**
   * @param {object} settings
   * @param {string} settings.label
   * @param {string} settings.help
   * @param {string} settings.accept
   * @param {boolean} [settings.many] new files join the list
   * @param {(files: File[]) => void} onChange
   */
  constructor({ label, help, accept, many = false }, onChange) {
    this.many = many;
    this.onChange = onChange;
    /** @type {File[]} */
    this.files = [];
    this.reading = Promise.resolve();
    this.input = element("input", { type: "file", accept, multiple: many, className: "unseen" });
    this.input.onchange = () => this.take([...(this.input.files ?? [])]);
    this.chosen = element("ul", { className: "chips" });
    this.problem = element("div", { role: "alert" });
    const zone = element(
      "label",
      { className: "drop" },
      this.input,
      element("span", {}, element("strong", {}, label), element("small", {}, help)),
      element("span", { className: "button" }, many ? "Choose files" : "Choose a file"),
    );
    zone.ondragover = () => zone.classList.add("over");
    zone.ondragleave = () => zone.classList.remove("over");
    zone.ondrop = (event) => {
      event.preventDefault();
      event.stopPropagation();
      zone.classList.remove("over");
      this.take([...(event.dataTransfer?.files ?? [])]);
    };
    this.node = box("picker", zone, this.chosen, this.problem);
  }

  /**
   * Reads in turn, so that a large file cannot replace one that was chosen after it.
   *
   * @param {File[]} files
   */
  take(files) {
    if (files.length > 0) {
      this.reading = this.reading.then(() => this.read(files));
    }
  }

  /** @param {File[]} files */
  async read(files) {
    const problems = [];
    const copies = [];
    if (files.length > 1 && !this.many) {
      problems.push(`Give one file here. You gave ${files.length}.`);
    } else {
      for (const file of files) {
        try {
          copies.push(new File([await file.arrayBuffer()], file.name));
        } catch {
          problems.push(`${file.name} cannot be read. If it is a folder, give the files in it.`);
        }
      }
    }
    // Without this, a browser ignores the same file when it is chosen again after an edit.
    this.input.value = "";
    const namesakes = this.many ? await this.join(copies) : [];
    if (!this.many) {
      this.set(copies);
    }
    this.problem.append(...problems.map((problem) => notice("fail", problem)), ...namesakes);
  }

  /**
   * Two projects may have one file name, so only the user can say that a file replaces another.
   *
   * @param {File[]} files
   * @returns {Promise<Node[]>} a notice for each file whose name was taken
   */
  async join(files) {
    const notices = [];
    for (const file of files) {
      const earlier = this.files.find(({ name }) => name === file.name);
      if (!earlier) {
        this.files = [...this.files, file];
      } else if (!(await haveSameBytes(earlier, file))) {
        const later = new File([file], freeName(file.name, this.files));
        this.files = [...this.files, later];
        notices.push(this.namesakeNotice(earlier, later));
      }
    }
    this.set(this.files);
    return notices;
  }

  /**
   * @param {File} earlier
   * @param {File} later
   */
  namesakeNotice(earlier, later) {
    const replace = () => {
      const others = [...this.problem.children].filter((other) => other !== made);
      this.input.focus();
      this.set(
        this.files
          .filter((file) => file.name !== earlier.name)
          .map((file) => (file === later ? new File([later], earlier.name) : file)),
      );
      this.problem.append(...others);
    };
    const made = notice(
      "warning",
      `Two files are called ${earlier.name}`,
      paragraph(`Both are in the list. The later one is now called ${later.name}.`),
      box("actions", button("Keep only the later one", replace)),
    );
    return made;
  }

  /** @param {File[]} files */
  set(files) {
    this.files = files;
    this.problem.replaceChildren();
    this.chosen.replaceChildren(
      ...files.map((file) =>
        chip(file.name, () => {
          this.input.focus();
          this.set(this.files.filter((other) => other !== file));
        }),
      ),
    );
    announce(`Chosen: ${files.map((file) => file.name).join(", ") || "no file"}.`);
    this.onChange(files);
  }
}

/**
 * @param {File} one
 * @param {File} other
 */
async function haveSameBytes(one, other) {
  const [first, second] = [
    new Uint8Array(await one.arrayBuffer()),
    new Uint8Array(await other.arrayBuffer()),
  ];
  return first.length === second.length && first.every((byte, at) => byte === second[at]);
}

/**
 * @param {string} name
 * @param {File[]} taken
 */
function freeName(name, taken) {
  for (let number = 2; ; number++) {
    const numbered = name.replace(/(\.\w+)?$/, ` (${number})$1`);
    if (taken.every((file) => file.name !== numbered)) {
      return numbered;
    }
  }
}

/**
 * @param {string} name
 * @param {() => void} onRemove
 */
export function chip(name, onRemove) {
  const remove = button("×", onRemove, "remove");
  remove.ariaLabel = `Remove ${name}`;
  return element("li", {}, element("span", {}, name), remove);
}
