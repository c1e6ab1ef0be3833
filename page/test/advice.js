/** How the page words the service's advice. */
import assert from "node:assert/strict";
import { job } from "./job.js";
import { edited } from "./rig.js";

job("advice names a screen and no command, and the analyst's words stay", async (analyst, page) => {
  const words = "Idle. To see why, run: cdmcalc audit";
  const file = edited("words.json", (project) => (project.tables.years[1].EG_PJ = words));
  await analyst.choose("Choose a file", file);
  await analyst.sees(words);
  assert.equal(await page.locator(".message a").count(), 0);

  /** @param {string} message */
  const onPage = (message) =>
    page.evaluate(`import("/page/messages.js").then(
      ({ messageLine }) => messageLine(${JSON.stringify(message)}).textContent)`);
  const explained = `low: It is low. Explained for 2013: ${words}`;
  assert.equal(await onPage(explained), explained);
  assert.equal(await onPage(words), "Idle. To see why, use Audit.");

  const logs = [{ symbol: "EG_PJ", file: "meter.csv", time: "time", value: "export", unit: "kWh" }];
  await analyst.choose(
    "Choose a file",
    edited("logs.json", (project) => (project.tables.meter_logs = logs)),
  );
  await analyst.sees("the page reads no meter logs");
});
