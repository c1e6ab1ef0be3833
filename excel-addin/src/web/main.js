/** Starts the functions' runtime and the task pane. */
import { insert } from "./actions.js";
import { attempt, byId, warn } from "./dom.js";
import { FormulasTab } from "./formulas.js";
import { Functions } from "./functions.js";
import { inWords } from "./merges.js";
import { ProjectTab } from "./project.js";
import { offerRegenerate } from "./regenerate.js";
import { Service, messageOf } from "./service.js";
import { readWorkbook, rereadMerges, watch } from "./workbook.js";

const HEALTH_EVERY_MS = 5000;
const SETTLE_MS = 200;
const TABS = ["project", "formulas", "regenerate"];

/** @type {import("./service.js").Catalogue} */
const catalogue = JSON.parse(byId("catalogue").textContent);
const service = new Service(byId("catalogue").dataset.start ?? "", showConnection);
export const functions = new Functions(catalogue, service);
const project = new ProjectTab(service, certainInputs);
const formulas = new FormulasTab(catalogue.functions, service, () => project.overview);

let inExcel = false;
let stopped = false;
let settling = 0;

/** @param {unknown} failure */
function report(failure) {
  warn(messageOf(failure));
}

/** @param {string} problem */
function showConnection(problem) {
  const wasStopped = stopped;
  stopped = problem !== "";
  Object.assign(byId("connection"), {
    textContent: stopped ? "Not connected" : "Connected",
    className: stopped ? "fail" : "pass",
  });
  if (stopped !== wasStopped) {
    warn(problem);
  }
  if (inExcel && wasStopped && !stopped) {
    refresh().catch(report);
  }
}

async function refresh() {
  const { workbook, doubt, stale } = await functions.review();
  if (
    (stale && !doubt?.likely && byId("stale").hidden) ||
    (doubt && functions.inUse && byId("merges").hidden)
  ) {
    Office.addin.showAsTaskpane().catch(report);
  }
  byId("stale").hidden = !stale || Boolean(doubt?.likely);
  byId("merges").hidden = !doubt;
  byId("doubt").textContent = doubt ? inWords(doubt) : "";
  byId("overview").hidden = Boolean(doubt?.likely);
  await project.showOpen(workbook);
}

/** For a click, which may clear Undo in order to be sure of the merged cells. */
async function certainInputs() {
  if ((await readWorkbook(catalogue)).doubt) {
    await rereadMerges(catalogue);
  }
  onWorkbookEvent(false);
  return (await readWorkbook(catalogue)).workbook;
}

/** @param {boolean} edited */
function onWorkbookEvent(edited) {
  if (edited) {
    functions.noteEdit();
  }
  clearTimeout(settling);
  settling = setTimeout(() => refresh().catch(report), SETTLE_MS);
}

/** @param {string} shown */
function showTab(shown) {
  for (const tab of TABS) {
    byId(tab).hidden = tab !== shown;
    byId(`${tab}-tab`).setAttribute("aria-pressed", String(tab === shown));
  }
  if (shown === "formulas") {
    formulas.list();
    formulas.search.focus();
  }
}

async function start() {
  for (const tab of TABS) {
    byId(`${tab}-tab`).onclick = () => showTab(tab);
  }
  service.health().catch(report);
  // A failure shows through showConnection.
  setInterval(
    () => (stopped || !document.hidden) && service.health().catch(() => {}),
    HEALTH_EVERY_MS,
  );

  inExcel = typeof Office !== "undefined" && Boolean((await Office.onReady()).host);
  if (inExcel) {
    formulas.insert = insert;
    byId("reread").onclick = () => attempt(certainInputs);
    offerRegenerate(service);
    await watch(onWorkbookEvent);
    await refresh();
  } else {
    warn(`This task pane works only inside Excel. cdmcalc's page is at ${location.origin}.`);
  }
}

start().catch(report);
