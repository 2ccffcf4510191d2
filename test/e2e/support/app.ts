// The window as a user meets it: a real host with a data folder of its own, and helpers that speak in labels.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import type { Complex } from '../../../src-core/base/values';
import { startHost, type Host } from './launch';

export { expect };

/** A hard sphere of 1 m at k = 2 under a wave along x. */
export const SPHERE = {
  name: 'Ball',
  wavenumber: 2,
  bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [1, 0, 0] }],
};

/** On one thread it takes far longer than any test waits before it stops it. */
export const LONG_CASE = {
  name: 'Long run',
  wavenumber: 3,
  tolerance: 1e-8,
  bodies: [{ shape: { type: 'twistedTorus' }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [1, 2, 2] }],
};

export const numbersIn = (text: string) =>
  [...text.replace(/− ?/g, '-').matchAll(/-?\d+(\.\d+)?(e-?\d+)?/g)].map(([number]) => Number(number));

export function complexIn(text: string): Complex {
  const [re, im] = numbersIn(text);
  const factor = 10 ** Number(/\)e(\S+)/.exec(text)?.[1].replace('−', '-') ?? 0);
  return { re: factor * re, im: factor * im };
}

export function expectClose(found: Complex, exact: Complex, tolerance = 1e-5) {
  const error = Math.hypot(found.re - exact.re, found.im - exact.im) / Math.hypot(exact.re, exact.im);
  expect(error, `${JSON.stringify(found)} against ${JSON.stringify(exact)}`).toBeLessThan(tolerance);
}

export class App {
  host!: Host;
  readonly editor: Locator;
  readonly result: Locator;
  readonly view: Locator;

  constructor(
    readonly page: Page,
    readonly home: string,
  ) {
    this.editor = page.getByRole('region', { name: 'Editor' });
    this.result = page.getByRole('region', { name: 'Result' });
    this.view = page.getByRole('img', { name: '3D view' });
  }

  async start() {
    this.host = await startHost(this.home, '--threads', '1');
    await this.page.goto(this.host.address);
    await expect(this.button('Solve')).toBeVisible();
  }

  async stop() {
    await this.page.goto('about:blank');
    await this.host.stop();
  }

  button = (name: string, within: Locator | Page = this.page) => within.getByRole('button', { name, exact: true });
  field = (name: string, within: Locator | Page = this.page) =>
    within.getByLabel(name, { exact: true }).and(this.page.locator('input, select, textarea'));
  group = (name: string, within: Locator = this.editor) => within.locator(`details[aria-label="${name}"]`);
  goTo = (name: string) => this.button(name, this.page.getByRole('navigation')).click();

  /** Types into fields and picks from lists, by their labels. A list of numbers fills x, y and z. */
  async fill(values: Record<string, string | number | number[]>, within: Locator = this.editor) {
    for (const [label, value] of Object.entries(values)) {
      if (Array.isArray(value)) {
        await this.fill(Object.fromEntries(value.map((part, axis) => [`${label} ${'xyz'[axis]}`, part])), within);
        continue;
      }
      const field = this.field(label, within);
      if (await field.evaluate((element) => element instanceof HTMLSelectElement))
        await field.selectOption({ label: String(value) });
      else await field.fill(String(value));
    }
  }

  async chooseFromGallery(opener: Locator, title: string) {
    await opener.click();
    await this.page.getByRole('dialog').getByText(title, { exact: true }).click();
    await expect(this.page.locator('dialog')).toHaveCount(0);
  }

  async drop(name: string, content: string | Buffer) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
        return transfer;
      },
      [name, Buffer.from(content).toString('base64')],
    );
    await this.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  }

  async open(problem: { name: string } & Record<string, unknown>) {
    await this.drop('case.json', JSON.stringify(problem));
    await expect(this.field('Name')).toHaveValue(problem.name);
  }

  async download(trigger: Locator) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), trigger.click()]);
    return readFileSync(await download.path());
  }

  /** The file that a menu, such as Export, gives for a format. */
  async saveAs(menu: Locator, format: string) {
    await menu.click();
    return this.download(this.page.locator(':popover-open').getByText(`(${format})`));
  }

  savedCase = async () => JSON.parse(String(await this.download(this.button('Save'))));

  async expectVerdict(title: string) {
    const status = this.result.getByRole('status');
    await expect(status.locator('strong')).not.toHaveText(/Solving|Waiting/);
    expect(await status.locator('strong').innerText(), await status.innerText()).toBe(title);
  }

  async solve() {
    await expect(this.editor.getByRole('group', { name: 'Prediction' })).toHaveAttribute('aria-busy', 'false');
    await this.button('Solve').click();
    await this.expectVerdict('Converged');
  }

  /** The lines that the result gives for one label of one of its sections. */
  fact = (section: string, label: string | RegExp) =>
    this.group(section, this.result)
      .locator('dl > div')
      .filter({ has: this.page.locator('dt').getByText(label, { exact: true }) })
      .locator('dd');

  number = async (section: string, label: string) => numbersIn(await this.fact(section, label).first().innerText())[0];
  backscatter = async () => complexIn(await this.fact('Backscatter', 'f').innerText());
  pressure = async (point: number) =>
    complexIn(
      await this.fact('Field points', new RegExp(`^P${point} `))
        .nth(1)
        .innerText(),
    );

  async expectDrawn(description: RegExp) {
    await expect(this.view).toHaveAccessibleName(description);
    await expect(this.view).toHaveAttribute('aria-busy', 'false');
  }

  /** The lines of the reading under the cursor, at a share of the view's width and height. */
  async readAt(x: number, y: number) {
    const box = await this.view.boundingBox();
    const reading = this.page.getByRole('tooltip');
    await this.view.hover({ position: { x: x * box.width, y: y * box.height } });
    await expect(reading).toBeVisible();
    const lines = await reading.locator('p').allInnerTexts();
    await this.page.mouse.move(0, 0);
    return lines;
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).options({ resultTypes: ['violations'] }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }
}

/** Every test also fails on an error in the console. Tests that do not look at the 3D view run without WebGL. */
export const test = base.extend<{ app: App; webgl: boolean }>({
  webgl: [false, { option: true }],
  async app({ page, webgl }, use) {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
    if (!webgl)
      await page.addInitScript(() => {
        const { getContext } = HTMLCanvasElement.prototype;
        HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
          return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
        };
      });
    const app = new App(page, mkdtempSync(join(tmpdir(), 'ringwave-e2e-')));
    try {
      await app.start();
      await use(app);
      expect(errors).toEqual([]);
    } finally {
      await app.stop();
      rmSync(app.home, { recursive: true, force: true, maxRetries: 5 });
    }
  },
});
