/**
 * The link between Microsoft's Office.js and a host, as Excel on Windows offers it in
 * `window.external`. Its numbers and shapes are read from the package's excel-win32-16.01.debug.js.
 * The function is sent to the browser as text, so it can use nothing from outside itself.
 */

/**
 * @typedef {object} Offered
 * @property {string} api the version of Excel's API
 * @property {Record<string, any>} workbook the root of the objects, whose members have the host's names
 * @property {Record<string, Record<string, any>>} services the other objects, by the end of their names
 * @property {() => number[]} file the workbook's bytes
 * @property {(members: string[]) => void} onWrite told of each request that Office.js marks as a write
 */

/** @param {Offered} offered */
export function connectOffice({ api, workbook, services, file, onWrite }) {
  const [GET_FILE, GET_SLICE, CLOSE_FILE, REQUEST] = [77, 80, 81, 93];
  const [ROOT, NEW, METHOD, PROPERTY, INDEXER, REFERENCE] = [1, 2, 3, 4, 5, 6];
  const [INSTANTIATE, QUERY, CALL, SET] = [1, 2, 3, 4];
  const WRITE = 1;
  /** @type {Record<string, any>[]} */
  const kept = [];
  /** @type {(id: number, entries: unknown) => void} */
  let listener = () => {};

  /** @param {unknown[]} items */
  const safeArray = (items) => ({ toArray: () => items });
  /** @param {string} name */
  const capital = (name) => name.charAt(0).toUpperCase() + name.slice(1);

  /**
   * @param {any} object
   * @param {string[]} paths such as name or areas/address
   * @returns {unknown}
   */
  function selected(object, paths) {
    if (!object) {
      return null;
    }
    if (object.items) {
      return { _Items: object.items.map((/** @type {unknown} */ item) => selected(item, paths)) };
    }
    const members = paths.map((path) => {
      const [name = "", ...rest] = path.split("/").map(capital);
      return [name, rest.length > 0 ? selected(object[name], [rest.join("/")]) : object[name]];
    });
    return { Id: object.Id, ...Object.fromEntries(members) };
  }

  /** @param {{Actions: any[], ObjectPaths: Record<string, any>}} request */
  function answer({ Actions, ObjectPaths }) {
    /** @type {Record<number, any>} */
    const made = {};
    /** @type {(id: number) => any} */
    const objectAt = (id) => (made[id] ??= make(ObjectPaths[id]));
    /** @param {any} path */
    function make({ ObjectPathType: type, Name: name, ParentObjectPathId, ArgumentInfo }) {
      const parent = ParentObjectPathId && objectAt(ParentObjectPathId);
      const given = ArgumentInfo?.Arguments ?? [];
      return {
        [ROOT]: () => workbook,
        [NEW]: () => services[name.split(".").at(-1)],
        [METHOD]: () => parent && parent[name](...given),
        [PROPERTY]: () => parent && parent[name],
        [INDEXER]: () => parent.GetItem(...given),
        [REFERENCE]: () => kept[Number(name)],
      }[/** @type {number} */ (type)]?.();
    }
    const Results = [];
    try {
      for (const { Id, ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo } of Actions) {
        const object = ObjectPathId && objectAt(ObjectPathId);
        let Value = null;
        if (ActionType === INSTANTIATE && object) {
          Value = object.Id ? { Id: object.Id } : {};
          if (object.Address) {
            Value = { _ReferenceId: String(kept.push(object) - 1) };
          }
        } else if (ActionType === QUERY) {
          Value = selected(object, QueryInfo.Select);
        } else if (ActionType === CALL && !/^_(KeepReference|RemoveRef|Register)/.test(Name)) {
          Value = object[Name](...(ArgumentInfo?.Arguments ?? []));
        } else if (ActionType === SET) {
          object[Name] = ArgumentInfo.Arguments[0];
        }
        Results.push({ ActionId: Id, Value });
      }
    } catch (failure) {
      return { Error: { Code: "GeneralException", Message: String(failure) } };
    }
    return { Results };
  }

  /**
   * @param {number} method
   * @param {any[]} given
   */
  function execute(method, given) {
    if (method === REQUEST) {
      const [, , , , body, , flags] = given[0];
      const request = JSON.parse(body);
      const paths = Object.values(request.ObjectPaths);
      // Results of functions and the opening of the pane go to services, and not to the workbook.
      if (flags & WRITE && !paths.some((path) => path.ObjectPathType === NEW)) {
        onWrite([...paths, ...request.Actions].map(({ Name }) => Name).filter(Boolean));
      }
      return [200, [], JSON.stringify(answer(request))];
    }
    if (method === GET_SLICE) {
      const slice = file().slice(given[1], given[1] + given[2]);
      return [slice, slice.length];
    }
    if (method === GET_FILE || method === CLOSE_FILE) {
      return [1, file().length];
    }
    throw new Error(`The stand-in has no method ${method}.`);
  }

  const sets = { ExcelApi: api, CustomFunctions: "1.7", SharedRuntime: "1.1", File: "1.1" };
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "cdmcalc",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 2,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetSettings: () => ({ Read() {} }),
  };
  const external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    /** @type {(method: number, given: any[], done: Function) => void} */
    Execute: (method, given, done) =>
      void setTimeout(() => done(safeArray([0, execute(method, given)]))),
    /** @type {(id: number, target: string, handler: typeof listener, done: Function) => void} */
    RegisterEvent(id, target, handler, done) {
      listener = handler;
      setTimeout(() => done(safeArray([0])));
    },
  };
  Object.defineProperty(window, "external", { value: external, writable: true });

  /** @type {(category: number, type: number, message: unknown) => void} */
  const send = (category, type, message) =>
    listener(33, safeArray([safeArray([category, type, "Workbook", JSON.stringify(message)])]));
  return {
    /** @param {unknown[]} invocation its id, function, arguments, cell, flags and their addresses */
    invoke: (invocation) => send(1, 1000, invocation),
    /** @type {(event: "added" | "changed" | "calculated" | "formatChanged", details: object) => void} */
    raise: (event, details) =>
      send(65536, { changed: 10, added: 13, calculated: 16, formatChanged: 18 }[event], details),
  };
}
