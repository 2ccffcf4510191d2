// How long the window keeps its user waiting, in the browser host under headless Chromium with software WebGL.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { launchOptions, startHost } from '../test/e2e/support/launch';
import { median } from './measure';

const REPEATS = 3;

/** Each wait with its target in seconds. */
const TARGETS = {
  'opening the address to a usable window': 2,
  'launch to a usable window, Chromium’s own start included': 2,
  'click on Solve to the first example solved and drawn': 2,
  'click on Slice to 200 × 200 values drawn': 1,
};

/** Looks on every frame; Playwright's own waits look too seldom to time anything. */
const untilShown = (page: Page, selector: string) =>
  page.evaluate(`new Promise(function look(done) {
    requestAnimationFrame(() => (document.querySelector(${JSON.stringify(selector)}) ? done() : look(done)));
  })`);

/** Seconds from the click on a button until the view has drawn `description` and has nothing more to fetch. */
async function clickUntilDrawn(page: Page, button: string, description: string): Promise<number> {
  const { x = 0, y = 0 } = (await page.getByRole('button', { name: button, exact: true }).boundingBox()) ?? {};
  const start = performance.now();
  await page.mouse.click(x + 10, y + 10);
  await untilShown(page, `canvas[aria-label*="${description}"][aria-busy="false"]`);
  // The next frame begins only when that one has reached the screen.
  await untilShown(page, 'body');
  return (performance.now() - start) / 1000;
}

/** One launch with an empty data folder, so that nothing comes from the history. */
async function measure(): Promise<number[]> {
  const home = mkdtempSync(join(tmpdir(), 'ringwave-bench-'));
  const start = performance.now();
  const [host, browser] = await Promise.all([startHost(home), chromium.launch(launchOptions())]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const opening = performance.now();
    await page.goto(host.address, { waitUntil: 'commit' });
    await untilShown(page, 'button.primary');
    const usable = [opening, start].map((since) => (performance.now() - since) / 1000);
    // The click comes once the example and its prediction are on show, as a user's would.
    await page.waitForSelector('canvas[aria-busy="false"]');
    await page.waitForSelector('[aria-label="Prediction"][aria-busy="false"]');
    return [
      ...usable,
      await clickUntilDrawn(page, 'Solve', 'magnitude'),
      await clickUntilDrawn(page, 'Slice', 'real part'),
    ];
  } finally {
    await Promise.all([browser.close(), host.stop()]);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function run(): Promise<void> {
  if (!launchOptions().executablePath) return console.log('Skipped: there is no chromium on PATH.');
  const launches: number[][] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) launches.push(await measure());
  Object.entries(TARGETS).forEach(([wait, target], index) => {
    const seconds = launches.map((times) => times[index]).sort((a, b) => a - b);
    const middle = median(seconds);
    const verdict = middle <= target ? 'met' : 'MISSED';
    console.log(
      `${wait}: median ${middle.toFixed(2)} s of ${seconds.map((time) => time.toFixed(2)).join(', ')}; target ${target} s ${verdict}`,
    );
  });
}
