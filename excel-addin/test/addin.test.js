import { Validator } from "@seriousme/openapi-schema-validator";
import assert from "node:assert/strict";
import { test } from "node:test";
import "./merges.test.js";
import "./office.test.js";
import { serve, setup } from "./rig.js";
import {
  EG_PJ_2013,
  assertClose,
  cogeneration,
  inExcel,
  photograph,
  plain,
  service,
  totals,
  years,
} from "./session.js";

/** @import { Given } from "./excel-host.js" */

inExcel("all the call forms", async ({ enter }) => {
  const [total, year, spill, pair, range, factor, version, explained, table, converted] =
    await enter(
      ["AM0107_BE"],
      ["AM0107_BE", 2013],
      ["AM0107_ER", { ref: "'my sheet'!A1:A4" }],
      ["AM0107_BE_COGEN", 2013, "EG_PJ", 1_000_000],
      ["AM0107_BE_COGEN", 2013, { ref: "'my sheet'!B1:D3" }],
      ["TOOL07_EF_grid_CM"],
      ["CDM_EVAL", "AM0107@01.0", "BE_COGEN", 2013],
      ["CDM_EXPLAIN", "AM0107", "BE", 2013],
      ["CDM_DEFAULT", "ipcc_fuels", "Natural Gas", "EF_CO2_default", "tCO2/GJ"],
      ["CDM_CONVERT", 2, "MWh", "GJ"],
    );
  assert.deepEqual(total?.values, [[totals.BE]]);
  assert.deepEqual(year?.values, [[years[2013].BE]]);
  assert.deepEqual(spill?.values, [[years[2012].ER], [years[2013].ER], [years[2014].ER], [""]]);
  assertClose(pair, cogeneration(1_000_000));
  assertClose(range, cogeneration(1_200_000));
  assert.match(factor?.message ?? "", /Give a year/);
  assertClose(version, cogeneration(1_655_000));
  assert.match(explained?.values?.join("\n") ?? "", /min\(BE_COGEN, BE_SEPGEN\)/);
  assertClose(table, 0.0561);
  assertClose(converted, 7.2);
});

inExcel(
  "one equation alone, in a workbook with no project",
  async ({ page, enter }) => {
    const given = [
      ["HG_PJ", 1000, "GJ"],
      ["EG_PJ", 100, ""],
      ["eta_BL_COGEN", "80%", ""],
      ["EF_BL_COGEN", 100, "tCO2/TJ"],
    ];
    assertClose((await enter(["AM0107_BE_COGEN", given]))[0], 170);
    assert.match(await page.locator("#overview").innerText(), /no project/);
  },
  [],
);

inExcel(
  "merged cells, a unit in a format and a link to an empty cell mean what they do in a file",
  async ({ enter }) => {
    const [formatted, merged, linked, spilled] = await enter(
      ["TOOL05_PE_EC", 2021],
      ["TOOL05_PE_EC", 2022],
      ["TOOL05_PE_EC", 2023],
      ["TOOL05_PE_EC", 2024],
    );
    assertClose(formatted, 1000 * 0.8 * 1.05);
    assertClose(merged, 500 * 0.8 * 1.05);
    // TOOL05's default for the losses is 20%.
    assertClose(linked, 100 * 0.8 * 1.2);
    assertClose(spilled, 100 * 0.8);
  },
  [
    {
      name: "parameters",
      cells: [
        ["symbol", "value"],
        ["methodology", "TOOL05"],
      ],
    },
    {
      name: "years",
      cells: [
        ["year", "EC_PJ", "EF_grid", "TDL"],
        [2021, { number: 1_000_000, format: '0 "kWh"' }, 0.8, 0.05],
        [2022, 500],
        [2023, 100, "", { number: 0, formula: "='my sheet'!$H$9" }],
        [2024, 100, 0.8, { number: 0, formula: "=spill!A1" }],
      ],
      merged: ["C2:C4", "D2:D3"],
    },
    { name: "spill", cells: [[{ number: 0, formula: "" }]] },
  ],
);

for (const old of [true, false]) {
  inExcel(
    `${old ? "an older Excel" : "a sheet with over 512 merges"} gives figures, and the pane opens with a warning`,
    async ({ page, host, enter, edit }) => {
      await enter(["AM0107_BE_COGEN", 2013]);
      assertClose((await edit(EG_PJ_2013, 1_000_000))[0], cogeneration(1_000_000));
      await page.getByText("merges_unknown: Excel cannot list").waitFor();
      assert.equal(await host.evaluate((excel) => excel.paneOpened), 1);
    },
    setup.workbook.sheets.map((sheet) => ({
      ...sheet,
      merged: Array.from({ length: old ? 0 : 513 }, (_, row) => `Y${row + 1}:Z${row + 1}`),
    })),
    { api: old ? "1.12" : undefined },
  );
}

inExcel("an empty cell that Excel passes as 0 is not taken for 0", async ({ enter, edit }) => {
  const [value, year] = await enter(
    ["AM0107_BE_COGEN", 2013, "EG_PJ", { ref: "'my sheet'!F1" }],
    ["AM0107_BE", { ref: "'my sheet'!F2" }],
  );
  assert.match(value?.message ?? "", /EG_PJ: The value is blank/);
  assert.match(year?.message ?? "", /year is blank/);
  assertClose((await edit("'my sheet'!F1", 0))[0], cogeneration(0));
});

inExcel("cells and the pane follow an edit", async ({ page, enter, edit }) => {
  await enter(["AM0107_BE", 2013]);
  assertClose((await edit(EG_PJ_2013, 1_000_000))[0], cogeneration(1_000_000));
  await page.getByRole("button", { name: "651,926" }).waitFor();
});

inExcel(
  "a fault names the input, and the pane leads to its cell",
  async ({ page, host, enter, edit }) => {
    await enter(["AM0107_BE"], ["AM0107_BE", 2012]);
    const [total, other] = await edit(EG_PJ_2013, "");
    assert.equal(total?.error, "#VALUE!");
    assert.match(total?.message ?? "", /^years!B7: EG_PJ for 2013 is missing/);
    assert.deepEqual(other?.values, [[years[2012].BE]]);
    await page.getByRole("button", { name: EG_PJ_2013 }).click();
    await page.waitForFunction((excel) => excel.active === "years!B7", host);
    assert.match(
      (await edit(EG_PJ_2013, { error: "#DIV/0!" }))[0]?.message ?? "",
      /EG_PJ for 2013: .*#DIV\/0!/,
    );
    await edit(EG_PJ_2013, "<b>x</b>");
    await page.getByText("<b>x</b>").waitFor();
  },
);

inExcel(
  "1,000 cells: few requests, and an evaluation for each set of inputs",
  async ({ page, enter }) => {
    /** @type {Promise<{evaluations: number}>[]} */
    const replies = [];
    page.on(
      "response",
      (reply) => reply.request().method() === "POST" && replies.push(reply.json()),
    );
    const output = (/** @type {number} */ at) => 1_000_000 + (at % 20) * 1000;
    const started = performance.now();
    const shown = await enter(
      ...Array.from(
        { length: 1000 },
        /** @returns {[string, ...Given[]]} */ (_, at) =>
          at % 2 ? ["AM0107_BE_COGEN", 2013, "EG_PJ", output(at)] : ["AM0107_ER", 2012 + (at % 3)],
      ),
    );
    const took = Math.round(performance.now() - started);
    shown.forEach((one, at) =>
      assertClose(one, at % 2 ? cogeneration(output(at)) : years[2012 + (at % 3)].ER),
    );
    const evaluations = (await Promise.all(replies)).reduce(
      (sum, reply) => sum + reply.evaluations,
      0,
    );
    console.log(`1,000 cells: ${replies.length} requests, ${evaluations} evaluations, ${took} ms`);
    assert.ok(replies.length <= 3);
    assert.equal(evaluations, 11, "the project's own inputs, and ten what-ifs");
  },
);

inExcel("results and checks lead to their cells", async ({ page, host, edit }) => {
  /** @param {string} name */
  const follow = async (name) => {
    const before = await host.evaluate((excel) => excel.active);
    await page.getByRole("button", { name }).click();
    await page.waitForFunction(({ host, before }) => host.active !== before, { host, before });
    const [, sheet, column = "", row] =
      /(.*)!(\D)(\d+)/.exec(await host.evaluate((excel) => excel.active)) ?? [];
    const line = setup.workbook.sheets.find((one) => one.name === sheet).cells[Number(row) - 1];
    return [sheet, line[0], line[column.charCodeAt(0) - 65]];
  };
  await photograph(page, "pane-project.png");
  assert.deepEqual(await follow("891,745"), ["Summary", 2013, years[2013].BE]);
  assert.deepEqual(await follow("2,574,303"), ["Summary", "total", totals.BE]);
  await page.getByRole("button", { name: "Open as a live workbook" }).click();
  await page.waitForFunction((excel) => atob(excel.opened).startsWith("PK"), host);
  await edit("years!C7", 9_000_000);
  await page.getByText("Not creditable").waitFor();
  assert.deepEqual((await follow("heat_to_power_ratio 2013")).slice(0, 2), [
    "Checks",
    "heat_to_power_ratio",
  ]);
});

inExcel(
  "the pane lists warnings with their answers, and marks the years",
  async ({ page }) => {
    await page.getByRole("heading", { name: "Warnings: 1 open, 1 explained" }).waitFor();
    await page.getByText("Explained: My own what-ifs").waitFor();
    await page.getByText("Did you mean energy_balance?").waitFor();
    assert.equal(await page.locator("th.warning").count(), 3);
    await photograph(page, "pane-warnings.png");
  },
  [
    ...setup.workbook.sheets.filter((/** @type {any} */ sheet) => sheet.name !== "explanations"),
    {
      name: "explanations",
      cells: [
        ["warning", "explanation"],
        ["unknown_table", "My own what-ifs"],
        ["energy_balanse", "Mistyped"],
      ],
    },
    { name: "fuel", cells: [["What if we burn oil?"]] },
  ],
);

inExcel("the pane finds a formula, typesets it and inserts it", async ({ page, host }) => {
  await page.getByRole("button", { name: "Formulas" }).click();
  await page.getByRole("searchbox").fill("am0107 equation 3");
  assert.deepEqual(await page.locator("#matches summary strong").allInnerTexts(), [
    "AM0107_BE_COGEN",
  ]);
  await page.locator("#matches summary").click();
  const [above, below] = [
    page.locator("mfrac > :first-child"),
    page.locator("mfrac > :last-child"),
  ];
  assert.ok(
    Number((await above.first().boundingBox())?.y) + 8 <
      Number((await below.first().boundingBox())?.y),
  );
  await page.getByLabel("year").fill("2013");
  await page.getByRole("button", { name: "Insert" }).click();
  await page.waitForFunction((excel) => String(excel.written) === "=AM0107_BE_COGEN(2013)", host);
  await page.evaluate(() => scrollTo(0, 0));
  await photograph(page, "pane-formulas.png");
  await host.evaluate(
    (excel, address) => Object.assign(excel, { active: address, written: undefined }),
    EG_PJ_2013,
  );
  await page.getByRole("button", { name: "Insert" }).click();
  await page.getByText("years!B7 is not empty").waitFor();
  assert.equal(await host.evaluate((excel) => excel.written), undefined);
});

test("the OpenAPI description is valid", async () => {
  assert.deepEqual(
    await new Validator().validate(await (await fetch(`${plain}/v1/openapi.json`)).json()),
    { valid: true },
  );
});

inExcel("a service that hangs leaves no cell busy", async ({ page, enter }) => {
  await page.clock.install();
  await page.route("**/v1/functions", () => page.clock.fastForward(31_000));
  assert.equal((await enter(["AM0107_BE"]))[0]?.error, "#N/A");
});

inExcel(
  "a stopped service says how to start it, and F9 then mends the cells",
  async ({ page, host, enter }) => {
    await service.stop();
    const [shown] = await enter(["AM0107_BE"]);
    assert.equal(shown?.error, "#N/A");
    assert.match(
      shown?.message ?? "",
      new RegExp(`Double-click Start cdmcalc.* run: cdmcalc serve --port ${setup.port}`),
    );
    await page.getByText("Not connected").waitFor();
    service.stop = await serve();
    await page.getByText("Connected", { exact: true }).waitFor();
    assert.deepEqual(await host.evaluate((excel) => excel.calculate()), [
      { values: [[totals.BE]] },
    ]);
  },
);
