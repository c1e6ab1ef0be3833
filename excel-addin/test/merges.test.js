/** Merged cells are listed at the start and at a click. In between, no edit causes a write. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf, areaOf, shifted } from "../src/web/areas.js";
import { changesSoFar, mergesOf, noteChange } from "../src/web/merges.js";
import { assertClose, inExcel } from "./session.js";

/** @import { Page } from "playwright-core" */

/** @param {string[]} merged */
const project = (merged) => [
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
      [2021, 1000, 0.8, 0.05],
      [2022, 500, 0.8],
      [2023, 100, 0.8],
    ],
    merged,
  },
];
// In 2022 the losses are 5% if D2 is merged down, and otherwise TOOL05's default of 20%.
const [MERGED, UNMERGED] = [500 * 0.8 * 1.05, 500 * 0.8 * 1.2];

/** @param {Page} page */
const button = (page) => page.getByRole("button", { name: "Read merged cells" });

/** @typedef {import("./rig.js").Host} Host */
/** @type {[string, string[], (excel: Host) => unknown, number][]} */
const LIKELY = [
  ["cells are merged", [], (excel) => excel.format("years!D2:D3", ["D2:D3"]), MERGED],
  ["cells are unmerged", ["D2:D3"], (excel) => excel.format("years!D2:D3", []), UNMERGED],
  ["an edit unmerges cells", ["D2:D3"], (excel) => excel.reportEdit("years!D2:D3", []), UNMERGED],
  [
    "empty cells are merged, and then filled",
    [],
    async (excel) => {
      await excel.edit("years!D2", "");
      excel.format("years!D2:D4", ["D2:D3"]);
      await excel.calculate();
      excel.set("years!D2", 0.05);
    },
    MERGED,
  ],
];
for (const [when, merged, change, expected] of LIKELY) {
  inExcel(
    `when ${when}, no figure shows and nothing is written until a click`,
    async ({ page, host, enter }) => {
      await enter(["TOOL05_PE_EC", 2022]);
      await host.evaluate((excel) => void (excel.writes.length = 0));
      await host.evaluate(change);
      const [shown] = await host.evaluate((excel) => excel.calculate());
      assert.match(shown?.message ?? "", /changed in years!D2:D\d\. Click Read merged cells/);
      await page.locator("#overview").waitFor({ state: "hidden" });
      await page.waitForFunction((excel) => excel.paneOpened === 1, host);
      assert.deepEqual(await host.evaluate((excel) => excel.writes), []);
      await button(page).click();
      await button(page).waitFor({ state: "hidden" });
      assertClose((await host.evaluate((excel) => excel.shown()))[0], expected);
      assert.match(await host.evaluate((excel) => excel.writes.join()), /GetMergedAreas/);
    },
    project(merged),
  );
}

/** @type {[string, (excel: Host) => unknown][]} */
const POSSIBLE = [
  ["years!A1:D4", (excel) => excel.format("years!A1:D4")],
  [
    "the sheet explanations",
    (excel) =>
      excel.addSheet({
        name: "explanations",
        cells: [["warning", "explanation"], ["merged_value"]],
      }),
  ],
];
for (const [place, change] of POSSIBLE) {
  inExcel(
    `after a change to ${place}, the figures stay and the pane opens, with no write`,
    async ({ page, host, enter }) => {
      await enter(["TOOL05_PE_EC", 2022]);
      await host.evaluate((excel) => void (excel.writes.length = 0));
      await host.evaluate(change);
      assertClose((await host.evaluate((excel) => excel.calculate()))[0], UNMERGED);
      await page.getByText(`may have changed in ${place}.`).waitFor();
      await page.waitForFunction((excel) => excel.paneOpened === 1, host);
      assert.deepEqual(await host.evaluate((excel) => excel.writes), []);
    },
    project([]),
  );
}

inExcel(
  "a merge that is reported after its recalculation still asks for the click",
  async ({ page, host, enter }) => {
    await enter(["TOOL05_PE_EC", 2022]);
    await host.evaluate((excel) => excel.reportEdit("years!A2:D4", ["D2:D3"]));
    await button(page).click();
    await button(page).waitFor({ state: "hidden" });
    assertClose((await host.evaluate((excel) => excel.shown()))[0], MERGED);
  },
  project([]),
);

inExcel(
  "typing, clearing, a full block's format, new rows and a blank sheet raise no doubt",
  async ({ page, host, enter }) => {
    await host.evaluate(async (excel) => {
      excel.writes.length = 0;
      await excel.edit("years!C4", "");
      await excel.edit("years!C4", 0.7);
      await excel.edit("years!D2", 0.1);
      excel.format("years!A1:C4");
      excel.format("years!A5:D8");
      excel.insertRow("years", 2, ["D3:D4"]);
      await excel.edit("years!A6", 2024);
      excel.addSheet({ name: "explanations", cells: [] });
    });
    assertClose((await enter(["TOOL05_PE_EC", 2022]))[0], 500 * 0.8 * 1.1);
    await page.locator("#overview").getByText(/2024/).first().waitFor();
    assert.ok(await button(page).isHidden());
    assert.deepEqual(await host.evaluate((excel) => [excel.writes, excel.paneOpened]), [[], 0]);
  },
  project(["D2:D3"]),
);

/** @type {(id: string, values: unknown[][], seen?: number) => unknown} */
const doubtOf = (id, values, seen = changesSoFar()) =>
  mergesOf(
    /** @type {Excel.Worksheet} */ ({ id, name: "years" }),
    /** @type {Excel.Range} */ ({ values, rowIndex: 0, columnIndex: 0 }),
    seen,
  ).doubt;

test("an area follows the rows and columns that are inserted or deleted", () => {
  for (const [lines = "", inserted, deleted] of [
    ["1:2", "Z5:AA7", "Z1:AA3"],
    ["3:3", "Z4:AA6", "Z3:AA4"],
    ["4:9", "Z3:AA11", "Z3:AA3"],
    ["2:5", "Z7:AA9", ""],
    ["6:6", "Z3:AA5", "Z3:AA5"],
    ["B:B", "AA3:AB5", "Y3:Z5"],
  ]) {
    const after = [true, false].map((way) => shifted(areaOf("Z3:AA5"), areaOf(lines), way));
    assert.deepEqual(
      after.map((areas) => areas.map(addressOf).join()),
      [inserted, deleted],
    );
  }
});

test("a merge that is made while the cells are read is not judged by their earlier values", () => {
  const seen = changesSoFar();
  noteChange("racing", "A1:A2", "formatted");
  assert.equal(
    doubtOf(
      "racing",
      [
        [1, 7],
        [2, 7],
      ],
      seen,
    ),
    undefined,
  );
  assert.deepEqual(
    doubtOf("racing", [
      [1, 7],
      ["", 7],
    ]),
    { place: "years!A1:A2", likely: true },
  );
});

test("a formatted block is remembered for as long as it has an empty cell", () => {
  noteChange("block", "A1:A3", "formatted");
  assert.equal(doubtOf("block", [[""], [""], [3]]), undefined);
  assert.deepEqual(doubtOf("block", [[1], ["", 7], [3]]), { place: "years!A1:A3", likely: false });
});
