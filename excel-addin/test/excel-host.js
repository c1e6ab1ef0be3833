/**
 * Stands in for Excel, and for nothing else. It is served in the place of Office.js, and follows
 * Microsoft's documentation: functions come from functions.json, a property must be loaded and
 * synced before it is read, and only volatile functions run again after an edit to other cells.
 * Like Excel on Windows, it passes an empty cell as 0.
 */

/**
 * @typedef {import("../src/web/service.js").Cell} Cell
 * @typedef {string | number | boolean | null | (string | number)[][] | {ref: string}} Given
 * @typedef {{values?: any[][], error?: string, message?: string}} Shown
 * @typedef {{name: string, given: Given[], shown: Promise<Shown>}} Formula
 */

/** @param {{name: string, cells: Cell[][], merged?: string[]}[]} sheets */
export function installExcel(sheets) {
  /** @type {Map<string, Function>} */
  const associated = new Map();
  /** @type {Record<string, (() => unknown)[]>} */
  const listeners = { onChanged: [], onAdded: [], onDeleted: [], onCalculated: [] };
  /** @type {Formula[]} */
  let formulas = [];
  /** @type {(() => void)[]} */
  const loading = [];
  /** @type {Promise<{functions: any[]}>} */
  const metadata = fetch("functions.json").then((reply) => reply.json());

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
  const read = (at, reading) =>
    Array.from({ length: at.height }, (_, r) =>
      Array.from({ length: at.width }, (_, c) =>
        reading(sheetNamed(at.name)?.cells[at.row + r]?.[at.column + c] ?? ""),
      ),
    );
  /** @param {any} cell */
  const valueOf = (cell) => cell.number ?? cell.error ?? cell;

  /**
   * @param {Record<string, () => unknown>} properties
   * @param {object} [methods]
   */
  function proxy(properties, methods) {
    /** @type {Record<string, unknown>} */
    const loaded = {};
    const made = {
      ...methods,
      /** @param {string} names */
      load(names) {
        loading.push(() =>
          names.split(",").forEach((path) => {
            const [name = ""] = path.split("/");
            loaded[name] = properties[name]?.();
          }),
        );
        return made;
      },
    };
    for (const name of Object.keys(properties)) {
      Object.defineProperty(made, name, {
        get() {
          if (!(name in loaded)) {
            throw new Error(`The property ${name} was not loaded.`);
          }
          return loaded[name];
        },
        set(value) {
          host.written = value;
        },
      });
    }
    return made;
  }

  /**
   * @param {ReturnType<typeof area>} at
   * @returns {object}
   */
  function range(at) {
    const address = `${at.name}!${String.fromCharCode(65 + at.column)}${at.row + 1}`;
    return proxy(
      {
        address: () => address,
        rowIndex: () => at.row,
        columnIndex: () => at.column,
        values: () => read(at, valueOf),
        formulas: () => read(at, (cell) => cell.formula ?? valueOf(cell)),
        valueTypes: () => read(at, (cell) => (cell.error ? "Error" : "Other")),
        numberFormat: () => read(at, (cell) => cell.format ?? "General"),
      },
      {
        worksheet: { activate() {} },
        getMergedAreasOrNullObject() {
          const merged = sheetNamed(at.name)?.merged ?? [];
          if (!host.listsMerges || merged.length > 512) {
            loading.push(() => {
              throw new Error("Excel cannot list these merged cells.");
            });
          }
          const items = merged.map((cells) => ({ address: `${at.name}!${cells}` }));
          return proxy({ areas: () => ({ items }) }, { isNullObject: items.length === 0 });
        },
        select: () => (host.active = address),
        getCell: (/** @type {number} */ r, /** @type {number} */ c) =>
          range({ ...at, row: at.row + r, column: at.column + c, height: 1, width: 1 }),
      },
    );
  }

  /** @param {string} name */
  function worksheet(name) {
    const cells = sheetNamed(name)?.cells;
    const width = Math.max(1, ...(cells ?? []).map((row) => row.length));
    return {
      name,
      isNullObject: !cells,
      getUsedRange: () => range({ name, row: 0, column: 0, height: cells?.length || 1, width }),
      getRange: (/** @type {string} */ cell) => range(area(`${name}!${cell}`)),
    };
  }

  /** @param {string} name */
  const described = async (name) =>
    (await metadata).functions.find((known) => known.name.toUpperCase() === name.toUpperCase());

  /**
   * @param {string} name
   * @param {Given[]} given
   * @returns {Promise<Shown>}
   */
  async function invoke(name, given) {
    const { id, parameters, options } = await described(name);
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
    try {
      return {
        values: await associated.get(id)?.(...passed, {
          parameterAddresses: options.requiresParameterAddresses ? refs : undefined,
        }),
      };
    } catch (/** @type {any} */ failure) {
      return { error: failure.code, message: failure.message };
    }
  }

  async function calculate() {
    host.calculations++;
    for (const formula of formulas) {
      const before = formula.shown;
      formula.shown = described(formula.name).then(({ options }) =>
        options.volatile ? invoke(formula.name, formula.given) : before,
      );
    }
    await host.shown();
    listeners.onCalculated?.forEach((listener) => listener());
  }

  const host = {
    active: "Guide!Z1",
    /** @type {unknown} */
    written: undefined,
    opened: "",
    calculations: 0,
    /** False for an Excel from before API 1.13. */
    listsMerges: true,
    paneOpened: 0,
    associated: () => [...associated.keys()],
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
    /**
     * Changes a cell as a formula's new value does, with no event.
     *
     * @param {string} address
     * @param {Cell} value
     */
    set(address, value) {
      const { name, row, column } = area(address);
      const cells = sheetNamed(name)?.cells ?? [];
      while (cells.length <= row) {
        cells.push([]);
      }
      (cells[row] ?? [])[column] = value;
    },
    /**
     * @param {string} address
     * @param {Cell} value
     */
    async edit(address, value) {
      host.set(address, value);
      listeners.onChanged?.forEach((listener) => listener());
      await calculate();
      return host.shown();
    },
    endCalculation: () => listeners.onCalculated?.forEach((listener) => listener()),
  };

  const events = Object.entries(listeners).map(([event, list]) => [
    event,
    { add: list.push.bind(list) },
  ]);
  const context = {
    sync: async () => loading.splice(0).forEach((load) => load()),
    workbook: {
      get worksheets() {
        const methods = {
          ...Object.fromEntries(events),
          getItem: worksheet,
          getItemOrNullObject: worksheet,
        };
        return proxy({ items: () => sheets.map(({ name }) => worksheet(name)) }, methods);
      },
      names: { getItemOrNullObject: () => proxy({ value: () => 1 }, { isNullObject: false }) },
      functions: { date: () => proxy({ value: () => 36526 }) },
      application: { calculate: () => void calculate() },
      getActiveCell: () => range(area(host.active)),
    },
  };
  Object.assign(globalThis, {
    host,
    Office: {
      onReady: async () => ({ host: "Excel" }),
      context: { requirements: { isSetSupported: () => host.listsMerges } },
      addin: { showAsTaskpane: async () => void host.paneOpened++ },
    },
    Excel: {
      run: async (/** @type {unknown} */ _, /** @type {Function} */ work) => work(context),
      createWorkbook: async (/** @type {string} */ base64) => (host.opened = base64),
    },
    CustomFunctions: {
      associate: associated.set.bind(associated),
      ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
      Error: class {
        constructor(/** @type {string} */ code, /** @type {string} */ message) {
          Object.assign(this, { code, message });
        }
      },
    },
  });
  return host;
}
