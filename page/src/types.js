/** What the routes give. docs/service.md and openapi.json describe them. */

/** @import { Equation, Figure, FigureValue, Overview } from "/addin/service.js" */

/**
 * @typedef {string | number | boolean | null} Value
 * @typedef {{id: string, title: string, versions: string[]}} CatalogueDocument
 * @typedef {{name: string, methodology: string, caption: string}} Example
 * @typedef {{symbol: string, kind: string, description: string, unit?: string, choices: string[],
 *   hint?: string, default?: string, optional: boolean}} Question
 * @typedef {Equation & {document: string, role: string}} ListedEquation
 */

/**
 * @typedef {FigureValue & {keys: string[], value: Value}} ProjectValue
 * @typedef {Omit<Figure, "values"> & {values: ProjectValue[]}} ProjectFigure
 * @typedef {Omit<Overview, "figures"> & {figures?: ProjectFigure[], methodology_title?: string,
 *   standing?: string, check_failed?: boolean, unfinished?: boolean, last_day?: string | null,
 *   monitoring_period?: number | null, monthly_sheets?: string[]}} Project
 */

/**
 * @typedef {{keys: Record<string, Value>, taken: boolean, why?: string, share: Value,
 *   values: Record<string, Value>}} SummedRow
 * @typedef {{formula: string, unit: string, rows_folded: number, rows: SummedRow[]}} SummedTable
 * @typedef {{symbol: string, table: string, keys: Record<string, Value>, value: Value, unit: string,
 *   description: string, origin: string, citation?: string, place?: string, source?: string,
 *   given_as?: string, notes: string[], folded?: string, formula?: string, with_values?: string,
 *   decisions?: string[], tables?: SummedTable[], steps: Step[]}} Step
 */

/**
 * @typedef {{name: string, content: string}} EncodedFile
 * @typedef {{heading: string, lines: string[]}} Section
 * @typedef {{file: EncodedFile, sections: Section[]}} Made
 * @typedef {{symbol: string, unit: string, row: string, headline: boolean, before: string,
 *   after: string, change: string}} Movement
 * @typedef {{title: string, from: string, to: string, standing: string, needs_attention: boolean,
 *   figures: Movement[]} & Made} Regenerated
 */

/**
 * @typedef {{title: string, unit: string, labels: string[],
 *   series: {name: string, values: (number | null)[]}[]}} Chart
 * @typedef {{text: string, style: string}[]} Runs
 * @typedef {{type: "heading", level: number, text: string} | {type: "paragraph", runs: Runs}
 *   | {type: "equation", mathml: string} | ({type: "chart"} & Chart)
 *   | {type: "table", layout: string, numbers: boolean[], rows: Runs[][]}} Block
 * @typedef {{title: string, subtitle: string, blocks: Block[]}} WrittenDocument
 */

/**
 * @typedef {{subject: string, agrees: boolean, agreed: string[], warnings: string[], notes: string[],
 *   disagreements: {kind: string, place: string, message: string}[]}} Audit
 * @typedef {{ER: number, credits: number, claimable: number, estimate: number | null}} Sums
 * @typedef {{heading: string, estimate: string, by_period: string[][], by_vintage: string[][],
 *   ledger: {periods: {totals: Sums}[], years: Record<string, Sums>, totals: Sums, notes: string[],
 *   flags: {id: string, file: string, message: string}[]}}} Ledger
 * @typedef {{system: string, instructions: string,
 *   steps: {id: string, state: "done" | "todo" | "unknown", detail: string}[]}} Setup
 */

/**
 * One task. It is built when it is first shown, and then keeps its state.
 *
 * @typedef {object} Screen
 * @property {Node[]} content
 * @property {(files: File[]) => void} [accept] takes files that are dropped on it, or handed over
 * @property {() => void} [onShow]
 *
 * @typedef {(screen: string, files: File[]) => void} HandOver shows a screen, and gives it files
 */

export {};
