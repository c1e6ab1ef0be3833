// Times HyperFormula's recalculation of the cells in a JSON file, and prints the times and one cell.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";

/** @typedef {{sheet: string, row: number, column: number}} Address */
/** @type {{sheets: object, names: object[], rounds: number, result: Address}} */
const job = JSON.parse(readFileSync(process.argv[2] ?? "", "utf8"));
const { HyperFormula } = createRequire(resolve("target/peers/any.js"))("hyperformula");

const engine = HyperFormula.buildFromSheets(
  job.sheets,
  { licenseKey: "gpl-v3", useArrayArithmetic: true, leapYear1900: true, smartRounding: false },
  [
    { name: "TRUE", expression: "=TRUE()" },
    { name: "FALSE", expression: "=FALSE()" },
    ...job.names,
  ],
);

// The public rebuildAndRecalculate would parse every formula again, which is no warm recalculation.
const seconds = Array.from({ length: job.rounds }, () => {
  const start = process.hrtime.bigint();
  engine.evaluator.run();
  return Number(process.hrtime.bigint() - start) / 1e9;
});

const { sheet, row, column } = job.result;
const value = engine.getCellValue({ sheet: engine.getSheetId(sheet), row, col: column });
process.stdout.write(JSON.stringify({ version: HyperFormula.version, seconds, value }));
