/** Does each job by clicks alone, and holds what the page shows and saves to the commands. */
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import "./advice.js";
import { closeWindow, job } from "./job.js";
import {
  command,
  commandJson,
  edited,
  example,
  origin,
  scratch,
  unzipped,
  written,
} from "./rig.js";

const EXAMPLE = example("AM0107-made-up.xlsx");
/** It has the inputs of both versions of ACM0011, whose ER differs between them. */
const FUEL_SWITCH = example("ACM0011-made-up.xlsx");
const FIRST_EXAMPLE = /A gas cogeneration plant/;
const SHEETS = "xl/worksheets/*.xml";
const MARKUP = "<b>x</b>";

const engine = commandJson("run", EXAMPLE);

/** @param {number} tonnes */
function shown(tonnes) {
  return Math.round(tonnes).toLocaleString("en");
}

/** @param {string} text */
function oneLine(text) {
  return text.replace(/\s+/g, " ");
}

job(
  "an example opens with one click, explains its figures, and gives its files",
  async (analyst, page) => {
    await analyst.inspect("home");
    await analyst.button(FIRST_EXAMPLE).click();
    /** @type {(row: Record<string, number>) => string[]} */
    const cells = (row) =>
      ["BE", "PE", "LE", "ER", "credits"].map((name) => shown(row[name] ?? NaN));
    assert.deepEqual((await analyst.rows("Figures")).slice(0, 4), [
      ...Object.entries(engine.years).map(([year, row]) => [year, ...cells(row)]),
      ["Total", ...cells(engine.totals)],
    ]);
    const heights = await page
      .locator("svg rect.series-0")
      .evaluateAll((bars) => bars.map((bar) => Number(bar.getAttribute("height"))));
    const ratio = engine.years[2013].ER / engine.years[2012].ER;
    assert.ok(Math.abs(Number(heights[1]) / Number(heights[0]) - ratio) < 1e-6);
    await analyst.inspect("results");

    await analyst.button(/, PE in 2013$/).click();
    await page.locator("summary", { hasText: "PE_FC [2013]" }).click();
    await page.locator("summary", { hasText: "COEF [2013, pipeline gas]" }).click();
    await page.locator("summary", { hasText: /NCV \[2013, pipeline gas\]36.1 / }).click();
    await analyst.sees(/Cell: .*fuels![A-Z]+8/);
    await analyst.inspect("explanation");
    await page
      .locator(".tiles")
      .getByRole("button", { name: /, ER in total$/ })
      .click();
    await page.locator("summary", { hasText: "ER in 2014" }).click();
    await analyst.sees(`= ${shown(engine.years[2014].BE)} tCO2e`);

    const workbook = await analyst.download("Workbook (Excel)");
    assert.deepEqual(commandJson("run", workbook).years, engine.years);
    const total = shown(engine.totals.ER);
    assert.ok(
      unzipped(await analyst.download("Report (Word)"), "word/document.xml").includes(total),
    );
    assert.ok(readFileSync(await analyst.download("Report (web page)"), "utf8").includes(total));
  },
);

job("every example shows figures", async (analyst, page) => {
  await analyst.button(FIRST_EXAMPLE).waitFor();
  for (const name of await page.locator(".example strong").allTextContents()) {
    await page.locator(".example", { hasText: name }).click();
    await page.locator("h1", { hasText: "Results" }).waitFor();
    await page.getByRole("status").getByText("are ready").waitFor();
    await page.locator(".figure").last().click();
    await page.locator(".explanation .outcome > p:not(.busy)").first().waitFor();
    if (/quarry|Ways/.test(name)) {
      await analyst.inspect(`example-${name.split(" ")[0]}`);
    }
    await analyst.go("Home");
  }
});

job("the first questions give the workbook that new writes", async (analyst, page) => {
  await analyst.go("Start a project");
  await page.getByLabel("Methodology or tool").selectOption("AM0107");
  await page.getByLabel("First day").fill("2026-01-01");
  await page.getByLabel("Last day").fill("2025-12-31");
  await analyst.sees("1 problem to correct");
  await page.getByLabel("Last day").fill("2028-12-31");
  const network = page.getByLabel(/ heat_network$/);
  await network.selectOption("existing");
  await page.getByLabel(/ heat_vintage$/).selectOption("ex ante");
  await page.getByLabel("The fossil fuels that the project burnt.").fill("natural gas");
  await analyst.button("Add fuel").click();
  await analyst.inspect("start");
  await network.selectOption("new");
  await page.getByLabel(/ heat_vintage$/).waitFor({ state: "detached" });
  await page.getByRole("textbox", { name: / fuel$/ }).fill(MARKUP);
  const saved = await analyst.download("Download the workbook");
  const days = ["--from", "2026-01-01", "--to", "2028-12-31"];
  const fuels = ["--fuel", "natural gas", "--fuel", MARKUP];
  command("new", "AM0107", ...days, "--set", "heat_network=new", ...fuels, "-o", "new.xlsx");
  assert.ok(unzipped(saved, SHEETS) === unzipped(join(scratch, "new.xlsx"), SHEETS));
  await analyst.sees("Rows that are ready");
  assert.equal(await page.locator("b").count(), 0);

  await analyst.go("Results");
  await analyst.inspect("results-empty");
  await analyst.choose("Choose a file", saved);
  await analyst.sees("This project is not finished");
  await analyst.sees("EG_PJ for 2026, 2027 and 2028 is missing");
  await analyst.inspect("unfinished");
});

job("a bad file gives its faults, and a project's text stays text", async (analyst, page) => {
  await analyst.choose("Choose a file", EXAMPLE);
  await analyst.rows("Figures");
  await analyst.choose("Choose a file", written("notes.xlsx", "PK, but no workbook"));
  await analyst.sees("not an .xlsx workbook");
  assert.equal(await page.locator("table, .tiles").count(), 0);
  const wrong = edited("wrong.json", (project) => (project.tables.years[1].EG_PJ = MARKUP));
  await analyst.choose("Choose a file", wrong);
  await analyst.sees(MARKUP);
  assert.equal(await page.locator("b, table").count(), 0);
  await analyst.inspect("faults");

  await analyst.choose("Choose a file", example("maps/cea-v15-margins.map"));
  await analyst.sees("1 problem to correct");
});

job("a year that is not creditable is marked wherever it shows", async (analyst, page) => {
  const file = edited("diesel.json", (project) => {
    project.parameters.project = MARKUP;
    project.tables.fuels[3].FC = 20_000;
  });
  await analyst.choose("Choose a file", file);
  await analyst.sees("Not creditable: 2013");
  await page.getByRole("heading", { name: MARKUP }).waitFor();
  const marked = (await analyst.rows("Figures")).filter(([year]) => year?.includes("Not credit"));
  assert.deepEqual(
    marked.map(([year]) => year?.slice(0, 4)),
    ["2013"],
  );
  assert.equal(await page.locator("g.not-creditable text").textContent(), "✗ 2013");
  await analyst.sees("with years that are not creditable");
  await analyst.sees(shown(commandJson("run", file).totals.claimable));
  await analyst.inspect("not-creditable");
});

job(
  "a slow answer does not replace the answer for a file that is dropped later",
  async (analyst, page) => {
    const held = new Promise((hold) => page.route(/overview.*slow/, hold));
    await analyst.choose(
      "Choose a file",
      edited("slow.json", (project) => (project.parameters.project = "Slow")),
    );
    await analyst.sees("Computing slow.json");
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const dragged = new DataTransfer();
        dragged.items.add(new File([new Uint8Array(bytes)], "Düsseldorf plant.xlsx"));
        return dragged;
      },
      [...readFileSync(EXAMPLE)],
    );
    const cancelled = page.waitForEvent("requestfailed");
    await page.dispatchEvent("h1", "drop", { dataTransfer });
    await analyst.rows("Figures");
    await (await held).continue();
    assert.match((await cancelled).url(), /slow/);
    await page.getByRole("heading", { name: "MADE-UP EXAMPLE" }).waitFor();
    assert.match(basename(await analyst.download("Workbook (Excel)")), /^Düsseldorf plant/);
  },
);

job(
  "the ledger has the engine's credits, and a period leads to the next",
  async (analyst, page) => {
    const folders = ["estimate", "period-1", "period-2"].map((name) =>
      example(`monitoring/${name}`),
    );
    const { totals, years } = commandJson("ledger", ...folders);
    await analyst.go("Ledger");
    await analyst.button("Make the ledger").click();
    await analyst.sees("at least one monitoring period");
    await analyst.button("Show a made-up example").click();
    assert.deepEqual(
      (await analyst.rows("By vintage")).map((row) => [row[0], row[3]]),
      Object.entries(years).map(([year, sums]) => [year, shown(sums.credits)]),
    );
    await analyst.sees("Nothing is flagged");
    await analyst.sees("The estimate is from monitoring-estimate.xlsx");
    await analyst.inspect("ledger");
    const saved = unzipped(await analyst.download("Download the ledger"), SHEETS);
    assert.match(saved, new RegExp(`<v>${totals.credits}(\\.0)?</v>`));

    const first = example("monitoring/period-1.xlsx");
    await analyst.go("Results");
    await analyst.choose("Choose a file", first);
    await page.getByLabel("Last day of the new period").fill("2015-01-01");
    await analyst.button("Start the period").click();
    await analyst.sees("1 problem to correct");
    await page.getByLabel("Last day of the new period").fill("2017-03-31");
    await analyst.download("Start the period");
    await analyst.sees(`opening_deficit: ${shown(commandJson("run", first).totals.ER * -1)}`);
    await analyst.sees("drop the estimate above");
    await analyst.inspect("period");
    const estimate = example("monitoring/estimate.xlsx");
    await analyst.choose("The estimate", estimate);
    const next = await analyst.download("Start the period");
    command(
      "new",
      "--after",
      first,
      "--to",
      "2017-03-31",
      "--estimate",
      estimate,
      "-o",
      "next.xlsx",
    );
    /** @param {string} file */
    const numbers = (file) => unzipped(file, SHEETS).match(/<v>[^<]*<\/v>/g);
    assert.deepEqual(numbers(next), numbers(join(scratch, "next.xlsx")));
    await analyst.choose("After you edit it", next);
    await analyst.sees("on a monthly sheet (monthly, monthly_fuels)");
  },
);

job(
  "many workbooks are regenerated to another version, past one that fails",
  async (analyst, page) => {
    const plant = FUEL_SWITCH;
    await analyst.go("Regenerate");
    await analyst.choose("Choose files", written("broken.xlsx", "PK"), plant, EXAMPLE);
    await page.getByLabel("Version", { exact: true }).selectOption("ACM0011@02.2");
    await analyst.button("Regenerate").click();
    await analyst.sees("Rebuilt 2 of 3 workbooks.");
    await analyst.sees("From ACM0011 03.0 to ACM0011 02.2");
    await analyst.inspect("regenerate");
    const saved = await analyst.download("Download the workbook");
    const moved = commandJson("run", saved);
    assert.equal(moved.version, "02.2");
    const [before, now] = await page.locator(".tiles dd").allTextContents();
    assert.deepEqual(
      [before, now],
      [commandJson("run", plant), moved].map((run) => `${shown(run.totals.ER)}tCO2e`),
    );
    assert.notEqual(before, now);
    assert.deepEqual(
      (await analyst.rows("All workbooks")).map(([file, , , after]) => [file, after]),
      [
        ["broken.xlsx", ""],
        [basename(plant), shown(moved.totals.ER)],
        [basename(EXAMPLE), shown(engine.totals.ER)],
      ],
    );
    const zip = await analyst.download("Download all as a zip");
    const zipped = join(scratch, "zipped.xlsx");
    writeFileSync(zipped, unzipped(zip, basename(saved)), "latin1");
    assert.ok(unzipped(zipped, SHEETS) === unzipped(saved, SHEETS));
    const portfolio = join(scratch, "portfolio.xlsx");
    writeFileSync(portfolio, unzipped(zip, "portfolio.xlsx"), "latin1");
    assert.ok(unzipped(portfolio, SHEETS).includes(`<v>${moved.totals.ER}</v>`));
    assert.match(unzipped(portfolio, "xl/*.xml"), /broken\.xlsx[^]*NOT WRITTEN/);
    await page.getByLabel("Version", { exact: true }).selectOption("latest");
    assert.equal(await page.locator(".tiles").count(), 0);
  },
);

job("a second file of one name replaces the first only on request", async (analyst, page) => {
  const namesake = join(scratch, basename(EXAMPLE));
  cpSync(FUEL_SWITCH, namesake);
  const chosen = () => page.locator(".chips span").allTextContents();
  await analyst.go("Regenerate");
  await analyst.choose("Choose files", EXAMPLE);
  await analyst.choose("Choose files", EXAMPLE, namesake);
  await analyst.sees("Two files are called AM0107-made-up.xlsx");
  assert.deepEqual(await chosen(), ["AM0107-made-up.xlsx", "AM0107-made-up (2).xlsx"]);
  await analyst.inspect("namesakes");
  await analyst.button("Keep only the later one").click();
  assert.deepEqual(await chosen(), ["AM0107-made-up.xlsx"]);
  await analyst.button("Regenerate").click();
  await analyst.sees("an oil-fired power plant");
});

job("two versions and two projects are compared, with the tonnes first", async (analyst, page) => {
  const project = FUEL_SWITCH;
  /** @type {(diff: {ER_before: number, ER_after: number}) => Promise<string>} */
  const startsWithTonnes = async (diff) => {
    const sentence = `ER goes from ${shown(diff.ER_before)} to ${shown(diff.ER_after)} tCO2e`;
    const first = await page.locator(".document > *").first().innerText();
    assert.ok(first.startsWith(sentence), first);
    return sentence;
  };
  await analyst.go("Compare");
  await page.getByLabel("Methodology or tool").selectOption("AM0107");
  await analyst.button("Compare the versions").click();
  await page.locator(".document").waitFor();
  await analyst.choose("Your project", project);
  assert.equal(await page.locator(".document").count(), 0);
  await analyst.button("Compare the versions").click();
  const sentence = await startsWithTonnes(
    commandJson("diff", "ACM0011@02.2", "ACM0011@03.0", "--project", project),
  );
  await analyst.inspect("compare-versions");
  assert.ok(
    readFileSync(await analyst.download("Comparison (web page)"), "utf8").includes(sentence),
  );

  await analyst.button(`Remove ${basename(project)}`).click();
  await analyst.button("Show a made-up example").click();
  await analyst.sees(sentence);

  const more = edited("more.json", (edit) => (edit.tables.years[1].EG_PJ = 1_700_000));
  await page.getByLabel("Two projects").check();
  await analyst.choose("The first project", EXAMPLE);
  await analyst.choose("The second project", more);
  await analyst.button("Compare the projects").click();
  const second = await startsWithTonnes(commandJson("diff", EXAMPLE, more));
  await analyst.inspect("compare-projects");
  assert.ok(unzipped(await analyst.download("Comparison (Excel)"), "xl/*.xml").includes(second));
});

job("a workbook is audited, by itself and with a map", async (analyst, page) => {
  await analyst.button(FIRST_EXAMPLE).click();
  const live = await analyst.download("Workbook (Excel)");
  await analyst.button("Audit this file").click();
  await analyst.button(`Remove ${basename(EXAMPLE)}`).waitFor();
  await analyst.button("Audit").click();
  await analyst.sees("To compute it, download its workbook under Results.");
  await analyst.choose("The workbook", live);
  await analyst.button("Audit").click();
  await analyst.sees("Everything agrees");

  // This map takes a year for the CO2 of the diesel, so that cell must disagree.
  const map = join(scratch, "gas.map");
  const lines = ["cdmcalc map 1", "methodology TOOL03 version 02", "sheet fuels"];
  lines.push("table years", "year = 2012", "result PE_FC = A7 in tCO2", "table fuels");
  lines.push("year = 2012", 'fuel = "diesel"', 'fuel_unit = "t"', "FC = G7", "w_C = 0.75");
  writeFileSync(map, lines.join("\n"));
  await analyst.choose("The workbook", EXAMPLE);
  await analyst.choose("Its map", map);
  await analyst.button("Audit").click();
  await analyst.sees("1 disagreement");
  await analyst.sees("fuels!A7");
  const message = oneLine(await page.locator(".message").first().innerText());
  assert.ok(oneLine(command("audit", EXAMPLE, "--map", map)).includes(message), message);
  await page.getByText("Draft a map").click();
  await page.getByLabel("Methodology or tool").selectOption("TOOL03");
  const draft = readFileSync(await analyst.download("Download a draft"), "utf8");
  assert.equal(draft, command("map", EXAMPLE, "TOOL03@03.0"));
  await analyst.inspect("audit");
});

job("the equations can be searched and read", async (analyst, page) => {
  await analyst.go("Equations");
  await page.getByLabel("Methodology or tool").selectOption("AM0107");
  await page.getByRole("heading", { name: "AM0107 02.0" }).waitFor();
  await page.locator("summary", { hasText: "From TOOL07" }).waitFor();
  await page.getByLabel("Search").fill("BE_COGEN equation 3");
  await page.locator("summary").first().click();
  assert.match((await page.locator("math").textContent()) ?? "", /HG.*EG.*3\.6/);
  await page.getByLabel("Search").fill("no such thing");
  await analyst.sees("No equation has those words");
  await page.getByLabel("Search").fill("baseline emissions");
  await page.locator("summary", { hasText: "BE_COGEN" }).first().click();
  await analyst.inspect("equations");
});

job("the set-up shows each step's state, and gives its files", async (analyst, page) => {
  await analyst.go("Set up Excel");
  await analyst.sees("steps are done");
  assert.equal((await fetch(`${origin}/addin/`)).url, `${origin}/`);
  const states = await page.locator(".steps .badge").allTextContents();
  assert.deepEqual(states, ["Done", "Done", "Not seen yet", "Not seen yet", "Not seen yet"]);
  await analyst.inspect("excel");
  const certificate = readFileSync(await analyst.download("Download localhost.crt"), "utf8");
  assert.match(certificate, /BEGIN CERTIFICATE/);
  assert.doesNotMatch(certificate, /PRIVATE/);
  assert.match(readFileSync(await analyst.download("Download manifest.xml"), "utf8"), /<OfficeApp/);
  assert.match(readFileSync(await analyst.download("Download cdmcalc.bas"), "utf8"), /AM0107_BE/);
});

job(
  "the keyboard alone reaches a figure's explanation, on a narrow screen",
  async (analyst, page) => {
    const focused = () =>
      page.evaluate(() => document.querySelector(":focus:not(.wide)")?.textContent ?? "");
    /** @param {string} text */
    const press = async (text) => {
      for (let tabs = 0; !(await focused()).includes(text); tabs++) {
        assert.ok(tabs < 40, `Tab does not reach ${text}`);
        await page.keyboard.press("Tab");
      }
      await page.keyboard.press("Enter");
    };
    await page.setViewportSize({ width: 320, height: 640 });
    await analyst.button(FIRST_EXAMPLE).waitFor();
    await press("A gas cogeneration plant");
    await page.getByRole("status").getByText("are ready").waitFor();
    assert.equal(await focused(), "Results");
    const figure = shown(engine.years[2012].BE);
    await press(figure);
    assert.equal(await focused(), `BE in 2012: ${figure} tCO2e`);
    await analyst.sees("min(BE_COGEN, BE_SEPGEN)");
    await page.keyboard.press("Escape");
    assert.equal(await focused(), figure);
    await analyst.button("Menu").focus();
    await press("Menu");
    await press("Audit");
    await page.locator("h1:focus", { hasText: "Audit" }).waitFor();
  },
);

job("a stopped service says how to start it, and the page recovers", async (analyst, page) => {
  await analyst.button(FIRST_EXAMPLE).waitFor();
  const startAgain = await closeWindow();
  await analyst.choose("Choose a file", EXAMPLE);
  await analyst.button("Try again").waitFor();
  await analyst.sees(/not running.*double-click/);
  await analyst.inspect("stopped");
  await startAgain();
  await page.locator("#stopped").waitFor({ state: "hidden" });
  await analyst.button("Try again").click();
  await analyst.sees(shown(engine.totals.ER));
});
