// How long a study of 10,000 rows takes to open in the window, in the browser host under headless Chromium.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Browser } from '@playwright/test';
import { CLI, launchOptions, startHost } from '../test/e2e/support/launch';
import { median } from './measure';

const REPEATS = 3;
const TARGET_SECONDS = 1;

const STUDY = {
  name: 'Spheroid by aspect and frequency',
  bodies: [{ shape: { type: 'ellipsoid', semiAxes: [0.1, 0.1, 0.2] }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [0, 0, 1] }],
  tolerance: 1e-3,
  sweep: {
    frequency: { from: 200, to: 1500, count: 50 },
    'sources.0.direction': { from: 0, to: 90, count: 200, plane: 'zx' },
  },
};

/** From the click on Studies to the frame after the one that has the map's cells, timed in the page. */
const CLICK_UNTIL_DRAWN = `new Promise((done) => {
  const start = performance.now();
  [...document.querySelectorAll('nav button')].find((button) => button.textContent.includes('Studies')).click();
  requestAnimationFrame(function look() {
    const drawn = document.querySelector('[aria-label="Study"] svg image')
      && document.querySelector('[aria-label^="Heat map"][aria-label*="10\u202f000 values"]');
    requestAnimationFrame(drawn ? () => done((performance.now() - start) / 1000) : look);
  });
})`;

/** With a new host and a new page, so that neither has seen the study or the code that draws it. */
async function measure(browser: Browser, home: string): Promise<number> {
  const [host, page] = await Promise.all([
    startHost(home),
    browser.newPage({ viewport: { width: 1280, height: 720 } }),
  ]);
  try {
    await page.goto(host.address);
    await page.waitForSelector('canvas[aria-busy="false"]');
    await page.waitForSelector('[aria-label="Prediction"][aria-busy="false"]');
    return await page.evaluate<number>(CLICK_UNTIL_DRAWN);
  } finally {
    await page.close();
    await host.stop();
  }
}

export async function run(): Promise<void> {
  if (!launchOptions().executablePath) return console.log('Skipped: there is no chromium on PATH.');
  const home = mkdtempSync(join(tmpdir(), 'ringwave-bench-'));
  const browser = await chromium.launch(launchOptions());
  try {
    const file = join(home, 'study.json');
    writeFileSync(file, JSON.stringify(STUDY));
    console.log('Solving 10,000 rows…');
    execFileSync(process.execPath, [CLI, 'study', file], {
      env: { ...process.env, RINGWAVE_HOME: home },
      stdio: 'ignore',
    });
    const seconds: number[] = [];
    while (seconds.length < REPEATS) seconds.push(await measure(browser, home));
    const middle = median(seconds);
    console.log(
      `click on Studies to a heat map of 10,000 rows drawn: median ${middle.toFixed(2)} s of ${seconds.map((time) => time.toFixed(2)).join(', ')}; target ${TARGET_SECONDS} s ${middle <= TARGET_SECONDS ? 'met' : 'MISSED'}`,
    );
  } finally {
    await browser.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
