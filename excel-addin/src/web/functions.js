/** The custom functions. Calls are gathered, and go to the service in one request. */
import { inWords } from "./merges.js";
import { Unreachable, messageOf } from "./service.js";
import { readWorkbook, restoreBlanks } from "./workbook.js";

/** @import { Call, Catalogue, Cell, Service, Signature, Value, Workbook } from "./service.js" */

/**
 * @typedef {object} Waiting
 * @property {Call} call
 * @property {(string | undefined)[]} addresses where each argument came from, if from cells
 * @property {boolean} readsProject
 * @property {(values: Value[][]) => void} resolve
 * @property {(error: CustomFunctions.Error) => void} reject
 */

/** Excel hands calls over in bursts. A pause this long ends a batch. */
const PAUSE_MS = 25;
const LONGEST_GATHERING_MS = 1000;

/** How long an input may wait for another function, such as CDM_CONVERT, before it is a fault. */
const BUSY_PAUSE_MS = 250;
const MOST_BUSY_PAUSES = 12;

export class Functions {
  /**
   * @param {Catalogue} catalogue
   * @param {Service} service
   */
  constructor(catalogue, service) {
    this.catalogue = catalogue;
    this.service = service;
    /** @type {Waiting[]} */
    this.queue = [];
    this.busy = false;
    /** The inputs on which the cells' present values rest. */
    this.inputsUsed = "";
    /** Whether any cell has asked for a figure of the project. */
    this.inUse = false;
  }

  /**
   * @param {Signature} signature
   * @param {unknown[]} passed
   * @returns {Promise<Value[][]>}
   */
  call(signature, passed) {
    return new Promise((resolve, reject) => {
      const readsProject = signature.reads_project;
      this.inUse ||= readsProject;
      this.queue.push({ ...callOf(signature, passed), readsProject, resolve, reject });
      void this.drain();
    });
  }

  /**
   * Reads the workbook, and tells whether the cells' values rest on other inputs, as they do after
   * a change of format. Asking Excel to calculate would be a write, so that is left to the user.
   */
  async review() {
    const used = this.inputsUsed;
    const { workbook, doubt } = await readWorkbook(this.catalogue);
    const settled = used !== "" && used === this.inputsUsed && !this.busy;
    return { workbook, doubt, stale: settled && used !== JSON.stringify(workbook) };
  }

  /** Excel now calls the functions again, if any are left. */
  noteEdit() {
    if (!this.busy) {
      this.inputsUsed = "";
    }
  }

  async drain() {
    if (this.busy) {
      return;
    }
    this.busy = true;
    while (this.queue.length > 0) {
      for (
        let seen = 0, waited = 0;
        seen < this.queue.length && waited < LONGEST_GATHERING_MS;
        waited += PAUSE_MS
      ) {
        seen = this.queue.length;
        await pause(PAUSE_MS);
      }
      // An input may be waiting for one of the calls that read no project.
      await this.answer(this.take(false));
      await this.answer(this.take(true));
    }
    this.busy = false;
  }

  /** @param {boolean} readsProject */
  take(readsProject) {
    const taken = this.queue.filter((waiting) => waiting.readsProject === readsProject);
    this.queue = this.queue.filter((waiting) => waiting.readsProject !== readsProject);
    return taken;
  }

  async readInputs() {
    for (let pauses = 0; ; pauses++) {
      const { workbook, doubt } = await readWorkbook(this.catalogue);
      if (doubt?.likely) {
        this.inputsUsed = "";
        throw new Error(`${inWords(doubt)} Click Read merged cells in cdmcalc's task pane.`);
      }
      const inputs = JSON.stringify(workbook);
      const waits = inputs.includes('{"error":"#BUSY!"}');
      if (!waits || pauses === MOST_BUSY_PAUSES) {
        this.inputsUsed = waits ? "" : inputs;
        return workbook;
      }
      await this.answer(this.take(false));
      await pause(BUSY_PAUSE_MS);
    }
  }

  /**
   * Settles every call, whatever goes wrong. The sheets are read after the last of them was made.
   *
   * @param {Waiting[]} batch
   */
  async answer(batch) {
    if (batch.length === 0) {
      return;
    }
    try {
      /** @type {Workbook} */
      const workbook = batch[0]?.readsProject ? await this.readInputs() : {};
      await restoreBlanks(batch);
      const { results } = await this.service.functions(
        batch.map((waiting) => waiting.call),
        workbook,
      );
      batch.forEach((waiting, at) => {
        const { values, detail } = results[at] ?? {};
        if (values) {
          waiting.resolve(values);
        } else {
          waiting.reject(new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, detail));
        }
      });
    } catch (failure) {
      const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
      const code = failure instanceof Unreachable ? notAvailable : invalidValue;
      batch.forEach((waiting) =>
        waiting.reject(new CustomFunctions.Error(code, messageOf(failure))),
      );
    }
  }
}

/** @param {number} ms */
function pause(ms) {
  return new Promise((resume) => setTimeout(resume, ms));
}

/**
 * Excel passes a matrix or null for each parameter, a list of them for the one that repeats, and
 * last the invocation.
 *
 * @param {Signature} signature
 * @param {unknown[]} passed
 */
function callOf(signature, passed) {
  const invocation = /** @type {CustomFunctions.Invocation | undefined} */ (
    passed[signature.parameters.length]
  );
  const given = signature.parameters.flatMap((name, at) =>
    name === "what_if" ? (passed[at] ?? []) : [passed[at]],
  );
  const addresses = (invocation?.parameterAddresses ?? []).flat();
  const matrices = /** @type {(Cell[][] | null | undefined)[]} */ (given).map((matrix, at) => {
    const skipped =
      !matrix ||
      (!addresses[at] && matrix.length === 1 && matrix[0]?.length === 1 && matrix[0][0] === null);
    return skipped ? null : matrix;
  });
  return { call: { function: signature.name, arguments: matrices }, addresses };
}
