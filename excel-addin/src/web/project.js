/** Keeps the first tab up to date with the open workbook. */
import { goTo, openAsNew } from "./actions.js";
import { attempt, byId, element } from "./dom.js";
import { overviewOf } from "./overview.js";
import { Refused, asProject } from "./service.js";

/** @import { Overview, Service, Workbook } from "./service.js" */

const NO_PROJECT =
  "This workbook has no project. To make one, choose Start a project on cdmcalc's page in your browser. The functions work all the same, if you give them their inputs.";

export class ProjectTab {
  /**
   * @param {Service} service
   * @param {() => Promise<Workbook>} certainInputs reads the workbook, with no doubt about merges
   */
  constructor(service, certainInputs) {
    this.service = service;
    this.certainInputs = certainInputs;
    /** @type {Overview} */
    this.overview = {};
    this.inputsShown = "";
    this.turn = 0;
  }

  /** @param {Workbook} workbook */
  async showOpen(workbook) {
    const inputs = JSON.stringify(workbook);
    if (inputs === this.inputsShown) {
      return;
    }
    this.inputsShown = inputs;
    if (!workbook.sheets?.some((sheet) => sheet.name.trim().toLowerCase() === "parameters")) {
      this.turn++;
      this.overview = {};
      byId("overview").replaceChildren(element("p", {}, NO_PROJECT));
      return;
    }
    const open = () =>
      attempt(async () =>
        openAsNew(await this.service.liveWorkbook(asProject(await this.certainInputs()))),
      );
    await this.show(
      asProject(workbook),
      element("button", { className: "action", onclick: open }, "Open as a live workbook"),
    );
  }

  /**
   * @param {Blob} project
   * @param {HTMLElement} exportButton
   */
  async show(project, exportButton) {
    const turn = ++this.turn;
    /** @type {Overview} */
    let overview;
    try {
      overview = await this.service.overview(project);
    } catch (failure) {
      if (!(failure instanceof Refused)) {
        // The figures of earlier inputs must not stay in view.
        this.inputsShown = "";
        byId("overview").replaceChildren();
        throw failure;
      }
      overview = { faults: failure.faults };
    }
    if (turn === this.turn) {
      this.overview = overview;
      byId("overview").replaceChildren(...overviewOf(overview, goTo, exportButton));
    }
  }
}
