/** The service's routes. Each request ends, in an answer or in an error that a user can act on. */

/**
 * @typedef {string | number | boolean} Value
 * @typedef {Value | null | {number: number, format: string} | {error: string}
 *   | {function: true}} Cell
 * @typedef {{name: string, row?: number, column?: number, cells?: Cell[][],
 *   merged?: string[], merges_unknown?: boolean}} Sheet
 * @typedef {{sheets?: Sheet[], date1904?: boolean, format?: number}} Workbook
 * @typedef {{function: string, arguments: (Cell[][] | null)[]}} Call
 * @typedef {{values?: Value[][], detail?: string}} Answer
 * @typedef {{place: string, message: string}} Fault
 * @typedef {{name: string, description: string, parameters: string[], reads_project: boolean,
 *   methodology?: string, symbol?: string}} Signature
 * @typedef {{input_sheets: string[], functions: Signature[]}} Catalogue
 * @typedef {{symbol: string, table: string, unit: string, description: string}} Named
 * @typedef {Named & {citation: string, mathml: string, notes: string[], reads: Named[]}} Equation
 * @typedef {{row: string, shown: string, creditable: boolean, open_warnings: number,
 *   place: string}} FigureValue
 * @typedef {{symbol: string, description: string, unit: string, yearly: boolean, total?: string,
 *   annual_average?: string, values: FigureValue[]}} Figure
 * @typedef {{id: string, row: string, status: string, message: string, place: string}} Check
 * @typedef {{id: string, text: string, answer: string}} Warning
 * @typedef {{methodology?: string, version?: string, title?: string, faults?: Fault[],
 *   tools?: Record<string, string>,
 *   figures?: Figure[], period?: string[], checks?: Check[], warnings?: Warning[],
 *   notes?: {pressing: boolean, text: string}[]}} Overview
 * @typedef {{from: string, to: string, standing: string, needs_attention: boolean,
 *   figures: {symbol: string, unit: string, row: string, headline: boolean, before: string,
 *     after: string, change: string}[],
 *   sections: {heading: string, lines: string[]}[], file: {content: string}}} Regenerated
 */

export const PATIENCE_MS = 30_000;
const REGENERATE_MS = 300_000;

/** The service is stopped, or did not answer in time. */
export class Unreachable extends Error {}

/** The service answered, and would not do it. */
export class Refused extends Error {
  /** @param {{detail: string, faults: Fault[]}} problem */
  constructor(problem) {
    super(problem.detail);
    this.faults = problem.faults;
  }
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/** @param {Workbook} workbook */
export function asProject(workbook) {
  return new Blob([JSON.stringify(workbook)], { type: "application/vnd.cdmcalc.sheets+json" });
}

export class Service {
  /**
   * @param {string} startCommand
   * @param {(problem: string) => void} onContact told of each attempt: nothing, or what went wrong
   */
  constructor(startCommand, onContact) {
    this.howToStart = `cdmcalc does not answer. Double-click Start cdmcalc in its folder, or run: ${startCommand}. Then press F9.`;
    this.onContact = onContact;
  }

  async health() {
    await this.json("/v1/health");
  }

  /**
   * @param {Call[]} calls
   * @param {Workbook} workbook
   * @returns {Promise<{results: Answer[]}>}
   */
  functions(calls, workbook) {
    return this.json(
      "/v1/functions",
      new Blob([JSON.stringify({ calls, workbook })], { type: "application/json" }),
    );
  }

  /**
   * @param {string} name
   * @param {string} version empty for that of a project that names none
   * @returns {Promise<{methodology: string, version: string, equations: Equation[]}>}
   */
  equations(name, version) {
    return this.json(`/v1/catalogue/${name}?version=${encodeURIComponent(version)}`);
  }

  /**
   * @param {Blob} project
   * @returns {Promise<Overview>}
   */
  overview(project) {
    return this.json("/addin/overview", project);
  }

  /** @param {Blob} project */
  liveWorkbook(project) {
    return this.send("/v1/workbook", project, (reply) => reply.blob());
  }

  /**
   * @param {Blob} workbook
   * @param {string} to empty for the versions that it names
   * @returns {Promise<Regenerated>}
   */
  regenerate(workbook, to) {
    const path = `/page/regenerate?to=${encodeURIComponent(to)}`;
    return this.send(path, workbook, (reply) => reply.json(), REGENERATE_MS);
  }

  /**
   * @param {string} path
   * @param {Blob} [body]
   */
  json(path, body) {
    return this.send(path, body, (reply) => reply.json());
  }

  /**
   * @template T
   * @param {string} path
   * @param {Blob | undefined} body
   * @param {(reply: Response) => Promise<T>} read
   * @returns {Promise<T>}
   */
  async send(path, body, read, mostMs = PATIENCE_MS) {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), mostMs);
    let reply, content;
    try {
      reply = await fetch(path, { method: body ? "POST" : "GET", body, signal: patience.signal });
      content = await (reply.ok ? read(reply) : reply.json());
    } catch (cause) {
      this.onContact(this.howToStart);
      throw new Unreachable(this.howToStart, { cause });
    } finally {
      clearTimeout(timer);
    }
    this.onContact("");
    if (!reply.ok) {
      throw new Refused(content);
    }
    return content;
  }
}
