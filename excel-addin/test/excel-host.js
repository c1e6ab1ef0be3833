/**
 * Stands in for Excel, under Microsoft's own Office.js. Functions come from functions.json, are called
 * as soon as Office.js reports ready, and run again after an edit only if they are volatile. Like
 * Excel on Windows, it passes an empty cell as 0. The function is sent to the browser as text.
 */

/**
 * @typedef {string | number | boolean | null | (string | number)[][] | {ref: string}} Given
 * @typedef {{values?: any[][], error?: string, message?: string}} Shown
 * @typedef {{name: string, given: Given[], shown: Promise<Shown>}} Formula
 */

/**
 * @typedef {object} Book
 * @property {{name: string, cells: any[][], merged?: string[]}[]} sheets a cell may have a number,
 *   an error, a format, a formula and the text that it shows
 * @property {[string, ...Given[]][]} [saved] the calls that it is opened with
 * @property {boolean} [from1904]
 * @property {string} [fileName]
 * @property {string} [api] the version of Excel's API
 */

/**
 * @param {Book} book
 * @param {{functions: any[]}} metadata
 * @param {typeof import("./office-bridge.js").connectOffice} connectOffice
 */
export function installExcel(
  { sheets, saved = [], from1904, api = "1.14", fileName = "plant.xlsx" },
  metadata,
  connectOffice,
) {
  /** @type {Map<number, (shown: Shown) => void>} */
  const pending = new Map();
  let invocations = 0;
  let reportReady = () => {};
  const ready = new Promise((resolve) => (reportReady = () => resolve(undefined)));

  /** @param {string} name */
  const sheetNamed = (name) =>
    sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());

  /** @param {string} address such as years!A6:B8, in columns A to Z */
  function area(address) {
    const [, name = "", left = "", top, right = left, bottom = top] =
      /^'?(.+?)'?!([A-Z])(\d+)(?::([A-Z])(\d+))?$/.exec(address) ?? [];
    const column = left.charCodeAt(0) - 65;
    return {
      name,
      row: Number(top) - 1,
      column,
      height: Number(bottom) - Number(top) + 1,
      width: right.charCodeAt(0) - 64 - column,
    };
  }

  /**
   * @template T
   * @param {ReturnType<typeof area>} at
   * @param {(cell: any) => T} reading
   */
  function read(at, reading) {
    const cells = sheetNamed(at.name)?.cells;
    return Array.from({ length: at.height }, (_, r) =>
      Array.from({ length: at.width }, (_, c) =>
        reading(cells?.[at.row + r]?.[at.column + c] ?? ""),
      ),
    );
  }
  /** @param {any} cell */
  const valueOf = (cell) => cell.number ?? cell.error ?? cell;

  /**
   * @param {ReturnType<typeof area>} at
   * @returns {object}
   */
  function range(at) {
    const address = `${at.name}!${String.fromCharCode(65 + at.column)}${at.row + 1}`;
    return {
      Address: address,
      RowIndex: at.row,
      ColumnIndex: at.column,
      Values: read(at, valueOf),
      Text: read(at, (cell) => cell.text ?? String(valueOf(cell))),
      ValueTypes: read(at, (cell) => (cell.error ? "Error" : "Other")),
      NumberFormat: read(at, (cell) => cell.format ?? "General"),
      get Formulas() {
        return read(at, (cell) => cell.formula ?? valueOf(cell));
      },
      set Formulas(value) {
        host.written = value;
      },
      Worksheet: worksheet(at.name),
      GetMergedAreasOrNullObject() {
        const merged = sheetNamed(at.name)?.merged ?? [];
        if (merged.length > 512) {
          throw new Error("Excel cannot list these merged cells.");
        }
        const items = merged.map((cells) => ({ Address: `${at.name}!${cells}` }));
        return items.length > 0 ? { Areas: { items } } : null;
      },
      Select: () => void (host.active = address),
      GetCell: (/** @type {number} */ r, /** @type {number} */ c) =>
        range({ ...at, row: at.row + r, column: at.column + c, height: 1, width: 1 }),
    };
  }

  /** @param {string} name which also serves as its id */
  function worksheet(name) {
    const cells = sheetNamed(name)?.cells;
    const width = Math.max(1, ...Array.from(cells ?? [], (row) => row?.length ?? 0));
    return (
      cells && {
        Id: name,
        Name: name,
        Activate() {},
        GetUsedRange: () => range({ name, row: 0, column: 0, height: cells.length || 1, width }),
        GetRange: (/** @type {string} */ cell) => range(area(`${name}!${cell}`)),
      }
    );
  }

  /** @param {string} name */
  const described = (name) =>
    metadata.functions.find((known) => known.name.toUpperCase() === name.toUpperCase());

  /**
   * @param {string} name
   * @param {Given[]} given
   * @returns {Promise<Shown>}
   */
  async function invoke(name, given) {
    await ready;
    const { id, parameters, options } = described(name);
    const refs = given.map((one) => (one instanceof Object && "ref" in one ? one.ref : undefined));
    const matrices = given.map((one, at) =>
      refs[at]
        ? read(area(refs[at]), (cell) => (cell === "" ? 0 : valueOf(cell)))
        : one === null || Array.isArray(one)
          ? one
          : [[one]],
    );
    const passed = parameters.map((/** @type {any} */ one, /** @type {number} */ at) =>
      one.repeating ? matrices.slice(at) : (matrices[at] ?? null),
    );
    return new Promise((resolve) => {
      pending.set(++invocations, resolve);
      office.invoke([
        invocations,
        id,
        passed,
        null,
        0,
        options.requiresParameterAddresses ? refs : null,
      ]);
    });
  }

  /** @param {[number, boolean, any, number][]} results */
  function settle(results) {
    for (const [id, succeeded, value, code] of results) {
      // Office.js sends 7 for the add-in's #VALUE!, and 1 for its #N/A or for an unknown function.
      const error = { 1: "#N/A", 7: "#VALUE!" }[code] ?? `error ${code}`;
      pending.get(id)?.(succeeded ? { values: value } : { error, message: value });
    }
  }

  const office = connectOffice({
    api,
    workbook: {
      Name: fileName,
      get Worksheets() {
        const items = sheets.map(({ name }) => worksheet(name));
        return { items, GetItem: worksheet, GetItemOrNullObject: worksheet };
      },
      Names: {
        GetItemOrNullObject: (/** @type {string} */ name) =>
          name === "cdmcalc.format" ? { Value: 2 } : null,
      },
      Functions: { Date: () => ({ Value: from1904 ? 35064 : 36526 }) },
      Application: {
        Calculate: () => void host.calculate(),
        CreateWorkbook: (/** @type {string} */ base64) => ({
          Open: () => void (host.opened = base64),
        }),
      },
      GetActiveCell: () => range(area(host.active)),
    },
    services: {
      CustomFunctions: {
        _SetOsfControlContainerReadyForCustomFunctions: reportReady,
        SetInvocationArrayResults: settle,
      },
      AddinInternalService: { NotifyActionHandlerReady() {} },
      AppRuntimeService: { SetAppRuntimeState: () => void host.paneOpened++ },
    },
    file: () => host.file,
    onWrite: (members) => host.writes.push(members.join(" ")),
  });

  /** @type {Formula[]} */
  let formulas = saved.map(([name, ...given]) => ({ name, given, shown: invoke(name, given) }));

  const host = {
    active: "Summary!Z1",
    /** @type {unknown} */
    written: undefined,
    /** @type {string[]} the requests that Office.js marked as writes, by the members that they name */
    writes: [],
    /** @type {number[]} */
    file: [],
    opened: "",
    paneOpened: 0,
    shown: () => Promise.all(formulas.map((formula) => formula.shown)),
    /**
     * Takes the place of the formulas entered before, in bursts, as Excel's own calls come.
     *
     * @param {[string, ...Given[]][]} calls
     */
    async enter(calls) {
      formulas = [];
      for (const [name, ...given] of calls) {
        if (formulas.push({ name, given, shown: invoke(name, given) }) % 100 === 0) {
          await new Promise((resume) => setTimeout(resume, 2));
        }
      }
      return host.shown();
    },
    async calculate() {
      for (const formula of formulas.filter(({ name }) => described(name).options.volatile)) {
        formula.shown = invoke(formula.name, formula.given);
      }
      const shown = await host.shown();
      host.endCalculation();
      return shown;
    },
    endCalculation: () => office.raise("calculated", {}),
    /**
     * Changes cells as a formula's new value does, with no event.
     *
     * @param {string} address
     * @param {unknown} value
     */
    set(address, value) {
      const { name, row, column, height } = area(address);
      const cells = sheetNamed(name)?.cells ?? [];
      for (let at = row; at < row + height; at++) {
        (cells[at] ??= [])[column] = value;
      }
    },
    /**
     * @param {string} address
     * @param {unknown} value
     */
    edit(address, value) {
      host.set(address, value);
      host.reportEdit(address);
      return host.calculate();
    },
    /**
     * Excel reports a paste, and also merging and unmerging, in this way.
     *
     * @param {string} address
     * @param {string[]} [merged] all the merged cells that its sheet then has
     */
    reportEdit(address, merged) {
      const [worksheetId = "", cells] = address.split("!");
      Object.assign(sheetNamed(worksheetId) ?? {}, merged && { merged });
      office.raise("changed", { worksheetId, address: cells, changeType: "RangeEdited" });
    },
    /**
     * @param {string} address
     * @param {string[]} [merged] all the merged cells that its sheet then has
     */
    format(address, merged) {
      const [worksheetId = "", cells] = address.split("!");
      Object.assign(sheetNamed(worksheetId) ?? {}, merged && { merged });
      office.raise("formatChanged", { worksheetId, address: cells });
    },
    /**
     * @param {string} name
     * @param {number} row counted from 1
     * @param {string[]} merged all the merged cells that the sheet then has
     */
    insertRow(name, row, merged) {
      sheetNamed(name)?.cells.splice(row - 1, 0, []);
      Object.assign(sheetNamed(name) ?? {}, { merged });
      office.raise("changed", {
        worksheetId: name,
        address: `${row}:${row}`,
        changeType: "RowInserted",
      });
    },
    /** @param {Book["sheets"][number]} sheet */
    addSheet(sheet) {
      sheets.push(sheet);
      office.raise("added", { worksheetId: sheet.name });
    },
  };
  Object.assign(globalThis, { host });
  return host;
}
