/**
 * Drives Chromium for PageBenchmark, and prints each round's times as JSON.
 *
 * Arguments: the number of rounds, a free port, a folder for the certificate, and a workbook to drop.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { chromium } from "../excel-addin/test/packages.js";

/** @import { Page } from "../excel-addin/test/packages.js" */

const [rounds = "", port = "", folder = "", workbook = ""] = process.argv.slice(2);
const FIGURES = "#screen tr.total";

/** @param {bigint} start */
const since = (start) => Number(process.hrtime.bigint() - start) / 1e9;

/**
 * The text of the first such element, once it is drawn. Playwright's own waits look too seldom.
 *
 * @param {Page} page
 * @param {string} selector
 * @param {boolean} [click]
 * @returns {Promise<string>}
 */
function drawn(page, selector, click = false) {
  return page.evaluate(`(async () => {
    const end = performance.now() + 60000;
    while (performance.now() < end) {
      await new Promise(requestAnimationFrame);
      const found = document.querySelector(${JSON.stringify(selector)});
      if (found?.checkVisibility()) {
        if (${click}) found.click();
        return found.textContent;
      }
    }
    throw new Error(document.body.innerText);
  })()`);
}

/** @param {Page} page */
async function round(page) {
  const start = process.hrtime.bigint();
  const service = spawn(
    process.env.CDMCALC ?? "./cdmcalc",
    ["open", "--port", port, "--certificate-folder", folder],
    { env: { ...process.env, BROWSER: "none" } },
  );
  const ended = once(service, "exit");
  try {
    /** @type {string} */
    const address = await new Promise((ready, fail) => {
      let said = "";
      service.stderr.on("data", (text) => {
        const found = /running\. Its page is at (\S+)\s/.exec((said += text));
        if (found?.[1]) {
          ready(found[1]);
        }
      });
      void ended.then(() => fail(new Error(said)));
    });
    await page.goto(address, { waitUntil: "domcontentloaded" });
    await drawn(page, "button.example", true);
    const shown = { seconds: since(start) };
    const example = { text: await drawn(page, FIGURES), seconds: since(start) };

    await page.goto(address);
    await drawn(page, "label.drop");
    const content = readFileSync(workbook).toString("base64");
    await page.evaluate(`{
      const bytes = Uint8Array.from(atob("${content}"), (letter) => letter.charCodeAt(0));
      window.dragged = new DataTransfer();
      dragged.items.add(new File([bytes], "result.xlsx"));
    }`);
    const dropped = process.hrtime.bigint();
    await page.evaluate(`document.querySelector("label.drop")
      .dispatchEvent(new DragEvent("drop", { dataTransfer: dragged, bubbles: true }))`);
    const drop = { text: await drawn(page, FIGURES), seconds: since(dropped) };
    return { page: shown, example, drop };
  } finally {
    service.kill();
    await ended;
  }
}

const browser = await chromium.launch({
  executablePath: (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((one) => ["chromium", "chromium-browser"].map((name) => join(one, name)))
    .find(existsSync),
  args: ["--no-proxy-server"],
});
try {
  const times = [];
  while (times.length < Number(rounds)) {
    const page = await browser.newPage();
    // Closing the last round's profile and making this one's keeps Chromium busy for a moment.
    await page.waitForTimeout(1000);
    times.push(await round(page));
    await page.close();
  }
  process.stdout.write(JSON.stringify(times));
} finally {
  await browser.close();
}
