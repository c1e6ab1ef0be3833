/**
 * The real service, the real commands and a real browser.
 *
 * CDMCALC is the launcher in the unpacked zip. If PICTURES names a folder, each screen's pictures
 * are saved there.
 */
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { axeSource, chromium } from "../../excel-addin/test/packages.js";

/** @import { AxeResults, Page } from "../../excel-addin/test/packages.js" */

const launcher = resolve(process.env.CDMCALC ?? "cdmcalc");
const examples = join(dirname(launcher), "examples");
const port = await freePort();

export const scratch = mkdtempSync(join(tmpdir(), "cdmcalc-page-"));
export const origin = `http://127.0.0.1:${port}`;

/** @param {string} name */
export function example(name) {
  return join(examples, name);
}

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return address.port;
}

/** Runs the file that a user double-clicks, and returns what closes its window. */
export async function doubleClick() {
  const system = process.platform === "darwin" ? "Mac.command" : "Linux.sh";
  const shown = written("shown", "");
  const browser = join(scratch, "browser");
  writeFileSync(browser, `#!/bin/sh\necho "$1" >"${shown}"\n`, { mode: 0o755 });
  const started = spawn(
    join(dirname(launcher), `Start cdmcalc on ${system}`),
    ["--port", String(port), "--certificate-folder", scratch],
    // In a process group of its own, so that all of it can be ended.
    {
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
      env: { ...process.env, BROWSER: browser },
    },
  );
  const ended = once(started, "close");
  const end = () => void process.kill(-Number(started.pid));
  await new Promise((ready, fail) => {
    let said = "";
    // Its last line, which it prints when HTTPS has started too.
    started.stderr.on("data", (text) => (said += text).includes("Leave this") && ready(said));
    void ended.then(() => fail(new Error(said)));
  });
  process.once("exit", end);
  for (let tries = 0; tries < 100 && readFileSync(shown, "utf8") === ""; tries++) {
    await setTimeout(100);
  }
  assert.equal(
    readFileSync(shown, "utf8"),
    `${origin}/\n`,
    "the address that the browser is given",
  );
  return async () => {
    process.off("exit", end);
    end();
    await ended;
  };
}

/**
 * What a command prints. The page is held to this.
 *
 * @param {...string} words
 */
export function command(...words) {
  const ran = spawnSync(launcher, words, { cwd: scratch, encoding: "utf8", maxBuffer: 1e8 });
  assert.ok(ran.status === 0 || ran.status === 1, ran.stderr);
  return ran.stdout;
}

/** @param {...string} words */
export function commandJson(...words) {
  return JSON.parse(command(...words, "--json"));
}

/**
 * The parts of an Office file or a zip that match, as one text.
 *
 * @param {string} file
 * @param {string} pattern
 */
export function unzipped(file, pattern) {
  const ran = spawnSync("unzip", ["-p", file, pattern], { encoding: "latin1", maxBuffer: 1e8 });
  assert.equal(ran.status, 0, ran.stderr);
  return ran.stdout;
}

/**
 * @param {string} name
 * @param {string} content
 */
export function written(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/**
 * The main example as JSON, after an edit.
 *
 * @param {string} name
 * @param {(project: any) => void} edit
 */
export function edited(name, edit) {
  const project = JSON.parse(readFileSync(example("AM0107-made-up.json"), "utf8"));
  edit(project);
  return written(name, JSON.stringify(project));
}

/** A browser that can look up no name. */
export function launch() {
  const executablePath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);
  return chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
  });
}

/** Someone at the page, who can only click, type, choose files and read. */
export class Analyst {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    /** @type {string[]} script errors, breaches of the page's policy, and requests to elsewhere */
    this.troubles = [];
    page.on("pageerror", (error) => this.troubles.push(String(error)));
    page.on("console", (line) => {
      if (line.text().includes("Content Security Policy")) {
        this.troubles.push(line.text());
      }
    });
    page.on("request", (request) => {
      if (new URL(request.url()).origin !== origin) {
        this.troubles.push(request.url());
      }
    });
  }

  /** @param {string} name */
  go(name) {
    return this.page.getByRole("navigation").getByRole("link", { name }).click();
  }

  /** @param {string | RegExp} name */
  button(name) {
    return this.page.getByRole("button", { name, exact: true }).first();
  }

  /** @param {string | RegExp} text */
  sees(text) {
    return this.page.locator("#screen, #stopped").getByText(text).first().waitFor();
  }

  /**
   * @param {string} label
   * @param {...string} files
   */
  async choose(label, ...files) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.page.locator("label.drop", { hasText: label }).click(),
    ]);
    await chooser.setFiles(files);
    await this.button(`Remove ${files.at(-1)?.replace(/.*\//, "")}`).waitFor();
  }

  /** @param {string} name of the button. Returns where the file is saved */
  async download(name) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(name).click(),
    ]);
    const file = join(mkdtempSync(join(scratch, "download-")), download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  /** @param {string} label of a table. Returns the text of its cells, by row */
  async rows(label) {
    const rows = this.page.getByRole("group", { name: label, exact: true }).locator("tbody tr");
    await rows.first().waitFor();
    return rows.evaluateAll((all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
  }

  /**
   * At both widths: axe-core finds nothing serious, and the page does not scroll sideways.
   *
   * @param {string} name of the pictures
   */
  async inspect(name) {
    const { page } = this;
    await page.locator(".busy").first().waitFor({ state: "detached" });
    if (!(await page.evaluate("'axe' in window"))) {
      await page.evaluate(axeSource);
    }
    for (const width of [320, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      if (process.env.PICTURES) {
        const path = join(process.env.PICTURES, `${name}-${width}.png`);
        await page.evaluate("scrollTo(0, 0)");
        await page.screenshot({ path, fullPage: true });
      }
      /** @type {AxeResults} */
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      const serious = violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${name} at ${width} px, ${id}: ${nodes[0]?.html}`);
      this.troubles.push(...serious);
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width) {
        this.troubles.push(`${name} is wider than ${width} px`);
      }
    }
  }
}
