/** What the add-in owes to Excel: it is ready in time, it only reads, and it shares the input sheets. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setup } from "./rig.js";
import {
  EG_PJ_2013,
  assertClose,
  cogeneration,
  inExcel,
  photograph,
  plain,
  totals,
  years,
} from "./session.js";

/** @import { Given } from "./excel-host.js" */

/** @type {[string, ...Given[]][]} */
const SAVED = [["AM0107_BE"], ["AM0107_ER", 2013], ["CDM_CONVERT", 2, "GWh", "MWh"]];

for (const late of [/functions\.js$/, /\/addin\/.*\.js$/]) {
  inExcel(
    `with ${late} 500 ms late, every call of a saved workbook succeeds`,
    async ({ host }) => {
      assert.deepEqual(await host.evaluate((excel) => excel.shown()), [
        { values: [[totals.BE]] },
        { values: [[years[2013].ER]] },
        { values: [[2000]] },
      ]);
    },
    undefined,
    { late, saved: SAVED },
  );
}

inExcel("every function in the metadata reaches the service", async ({ enter }) => {
  const { functions } = await (await fetch(`${plain}/addin/functions.json`)).json();
  const calls = functions.map((/** @type {{id: string}} */ one) => [one.id, 1800]);
  assert.ok(calls.length > 100);
  const unknown = (await enter(...calls)).filter((shown) => !shown.values && !shown.message);
  assert.deepEqual(unknown, []);
});

inExcel("a recalculation sends no write", async ({ page, host, enter, edit }) => {
  // Office.js marks these as writes, which also shows that the stand-in sees them.
  const atStart = await host.evaluate((excel) => excel.writes.splice(0));
  assert.match(atStart.join(), /_RegisterCalculatedEvent.*GetMergedAreas/);
  await enter(["AM0107_BE", 2013], ["AM0107_BE", { ref: "'my sheet'!F1" }]);
  await edit("years!B6:B8", 1_200_000);
  await edit("years!I6:I8", "");
  assertClose((await edit(EG_PJ_2013, 1_000_000))[0], cogeneration(1_000_000));
  await page.getByRole("button", { name: "651,926" }).waitFor();
  assert.deepEqual(await host.evaluate((excel) => [excel.writes, excel.paneOpened]), [[], 0]);
});

inExcel(
  "cells that rest on earlier inputs open the pane, with no write",
  async ({ page, host, enter }) => {
    await enter(["AM0107_BE", 2013]);
    await host.evaluate((excel, address) => {
      excel.writes.length = 0;
      excel.set(address, 1_000_000);
      excel.endCalculation();
    }, EG_PJ_2013);
    await page.getByRole("button", { name: "651,926" }).waitFor();
    assert.deepEqual(await host.evaluate((excel) => excel.writes), []);
    await page.getByText("Press F9").waitFor();
    await page.waitForFunction((excel) => excel.paneOpened === 1, host);
    assertClose((await host.evaluate((excel) => excel.calculate()))[0], cogeneration(1_000_000));
    await page.getByText("Press F9").waitFor({ state: "hidden" });
  },
);

inExcel("an input that is itself CDM_CONVERT is waited for", async ({ host }) => {
  const [shown] = await host.evaluate((excel, address) => {
    const formula = '=CDM_CONVERT(1,"TWh","MWh")';
    excel.set(address, { error: "#BUSY!", formula });
    void excel.enter([["CDM_CONVERT", 1, "TWh", "MWh"]]).then(([converted]) => {
      excel.set(address, { number: converted?.values?.[0]?.[0], formula });
    });
    return excel.enter([["AM0107_BE", 2013]]);
  }, EG_PJ_2013);
  assertClose(shown, cogeneration(1_000_000));
});

// 1 July 2012 is day 41091 from 1900, and day 39629 from 1904.
for (const [when, from1904, format, text] of /** @type {const} */ ([
  ["from the start", true, "d mmm", "1 Jul"],
  ["since the add-in started", false, "yyyy-mm-dd", "2012-07-01"],
])) {
  inExcel(
    `a workbook that counts from 1904 ${when} has the right days`,
    async ({ enter, edit }) => {
      await enter(["CDM_EVAL", "AM0107", "start", 2012], ["CDM_EXPLAIN", "AM0107", "start", 2012]);
      const [day, explained] = await edit("years!H6", { number: 39629, format, text });
      assert.deepEqual(day, { values: [[39629]] });
      assert.match(String(explained?.values), /2012-07-01/);
    },
    undefined,
    { from1904 },
  );
}

const BUSY = { error: "#BUSY!", formula: "=AM0107_BE(A6)" };
const below = setup.workbook.sheets.find((sheet) => sheet.name === "parameters").cells.length + 2;

inExcel(
  "a function works wherever it is typed on an input sheet",
  async ({ page, enter, edit }) => {
    await enter(["AM0107_BE", { ref: "years!A6" }]);
    for (const [address, cell] of Object.entries({
      "years!O6": BUSY,
      "years!O7": { number: 5, formula: "" },
      "years!O9": { error: "#BUSY!", formula: "=SUM(O6:O8)" },
      "years!O4": "BE",
      "years!B11": BUSY,
      "years!A11": "Baseline",
      "parameters!J5": BUSY,
      [`parameters!B${below}`]: BUSY,
      [`parameters!A${below}`]: "ER",
    })) {
      assert.deepEqual(await edit(address, cell), [{ values: [[years[2012].BE]] }], address);
    }
    await page.getByText("2,574,303").waitFor();
    // GWP_CH4 has a default, which a blank would silently get.
    for (const formula of ["=AM0107_BE(A6)/1000", "=O6", "=years!O6", "='years'!O6", "=SUM(9:9)"]) {
      const [shown] = await edit("years!J6", { number: 25, formula });
      assert.match(shown?.message ?? "", /years!J6.*cannot be an input too/, formula);
    }
    for (const formula of ["=other_years!O6", "='my sheet'!O6", "=[Book2]years!O6"]) {
      assert.ok((await edit("years!J6", { number: 25, formula }))[0]?.values, formula);
    }
  },
);

inExcel(
  "Regenerate sends a workbook with macros to the page",
  async ({ page, host }) => {
    await page.getByRole("button", { name: "Regenerate", exact: true }).click();
    await page.getByRole("button", { name: "Regenerate and open" }).click();
    await page.getByText(/plant\.xlsm may have macros.*on cdmcalc's page/).waitFor();
    assert.equal(await host.evaluate((excel) => excel.opened), "");
  },
  undefined,
  { fileName: "plant.xlsm" },
);

inExcel(
  "Regenerate opens the rebuilt workbook, and shows ER before and after",
  async ({ page, host }) => {
    /** @param {Buffer} bytes */
    const regenerate = async (bytes) => {
      await host.evaluate(
        (excel, text) => void (excel.file = Array.from(atob(text), (c) => c.charCodeAt(0))),
        bytes.toString("base64"),
      );
      await page.getByRole("button", { name: "Regenerate and open" }).click();
    };
    await page.getByRole("button", { name: "Regenerate", exact: true }).click();
    await regenerate(Buffer.from("PK, but no workbook"));
    await page.getByText("No workbook was opened.").waitFor();
    assert.match(await page.locator("#rebuilt").innerText(), /Correct this first\n.*workbook/);
    await page.getByLabel("Versions of").selectOption("latest");
    await regenerate(readFileSync(setup.live));
    await page.getByText(/workbook (is|was) open/).waitFor({ timeout: 60_000 });
    assert.match(await page.locator("body").innerText(), /The new workbook is open/);
    const body = Buffer.from(await host.evaluate((excel) => excel.opened), "base64");
    const again = await (await fetch(`${plain}/v1/run`, { method: "POST", body })).json();
    assert.notDeepEqual(again.tools, setup.engine.tools);
    const total = page.locator("#rebuilt h3:text-matches('^ER ') + div tr.total td");
    assert.deepEqual(
      (await total.allInnerTexts()).slice(0, 2),
      [totals.ER, again.totals?.ER].map((ER) =>
        ER ? Math.round(ER).toLocaleString("en") : "none",
      ),
    );
    assert.ok(await page.locator("#rebuilt li").count());
    await photograph(page, "pane-regenerate.png");
  },
);
