/** One service and one browser for all the jobs, and a new tab for each. */
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { after, test } from "node:test";
import { Analyst, doubleClick, launch, origin, scratch } from "./rig.js";

const browser = await launch();
let stop = await doubleClick();

/** Closes cdmcalc's window, and returns what starts it again. */
export async function closeWindow() {
  await stop();
  return async () => {
    stop = await doubleClick();
  };
}

after(async () => {
  await Promise.all([browser.close(), stop()]);
  rmSync(scratch, { recursive: true });
});

/**
 * @param {string} name
 * @param {(analyst: Analyst, page: Analyst["page"]) => Promise<void>} steps
 */
export function job(name, steps) {
  test(name, async () => {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 800 },
      reducedMotion: "reduce",
    });
    page.setDefaultTimeout(60_000);
    const analyst = new Analyst(page);
    try {
      await page.goto(origin);
      await steps(analyst, page);
      assert.deepEqual(analyst.troubles, []);
    } finally {
      await page.close();
    }
  });
}
