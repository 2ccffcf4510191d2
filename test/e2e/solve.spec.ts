import { execFileSync } from 'node:child_process';
import { scatteringSphere } from '../support/sphere-series';
import { LONG_CASE, SPHERE, expect, expectClose, numbersIn, test } from './support/app';

const level = ({ re, im }) => 20 * Math.log10(Math.hypot(re, im));

test('the window opens on an example, and one press gives the sphere’s series', async ({ app, page }) => {
  await expect(page.getByText('No 3D view on this machine')).toBeVisible();
  await expect(app.editor.getByRole('group', { name: 'Prediction' })).toContainText(
    /Wavelengths\s*\d.*time\s*[<\d].*memory\s*\d/,
  );
  await app.solve();

  const typed = async (label) => Number(await app.field(label).inputValue());
  const k = (2 * Math.PI * (await typed('Frequency'))) / (await typed('Sound speed'));
  const sphere = { radius: await typed('Radius'), type: await app.field('Boundary').inputValue() };
  const series = scatteringSphere(k, sphere, { type: 'plane', direction: [0, 0, 1] });
  expectClose(await app.backscatter(), series.farField([0, 0, -1]));
  expect(await app.number('Backscatter', 'Target strength')).toBeCloseTo(level(series.farField([0, 0, -1])), 1);

  await expect(page.getByRole('img', { name: /^Convergence/ }).locator('svg')).toContainText('Tolerance');
  const cut = await page.getByRole('img', { name: /^Directivity: \d+ values/ }).getAttribute('aria-label');
  const levels = Array.from({ length: 181 }, (_, step) => (step * Math.PI) / 180).map((angle) =>
    level(series.farField([Math.sin(angle), 0, Math.cos(angle)])),
  );
  expect(numbersIn(cut).at(-1)).toBeCloseTo(Math.max(...levels), 1);
  await app.expectAccessible();

  await app.fill({ Frequency: 123 });
  await expect(app.result).toContainText('The case has changed');
  await expect(app.result).not.toContainText('Converged');
  await app.button('Undo').click();
  await app.expectVerdict('Converged');
});

test('a case is set up and solved by keyboard alone', async ({ app, page }) => {
  async function tabTo(target, key = 'Tab') {
    for (
      let presses = 0;
      presses < 80 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press(key);
    await expect(target).toBeFocused();
  }
  await tabTo(app.button('New case'));
  await page.keyboard.press('Enter');
  await tabTo(app.field('Frequency'));
  await page.keyboard.type('171,5');
  await tabTo(app.field('Radius'));
  await page.keyboard.type('0,4');
  await tabTo(app.field('Boundary'));
  await page.keyboard.press('ArrowDown');
  await tabTo(app.button('Solve'));
  await page.keyboard.press('Enter');
  await app.expectVerdict('Converged');
  const series = scatteringSphere(Math.PI, { radius: 0.4, type: 'soft' }, { type: 'plane', direction: [1, 0, 0] });
  expectClose(await app.backscatter(), series.farField([-1, 0, 0]));
});

test('runs queue; a cancelled run and a killed solver fail alone; a coarse grid is not called converged', async ({
  app,
  page,
}) => {
  const queue = page.getByRole('dialog', { name: 'Run queue' });
  await app.open(LONG_CASE);
  await app.button('Solve').click();
  await expect(app.result.getByRole('status')).toContainText('Solving');
  await app.button('Cancel').click();
  await app.expectVerdict('Cancelled');

  await app.button('Solve').click();
  await app.open(SPHERE);
  await app.button('Solve').click();
  await expect(app.result.getByRole('status')).toContainText('Waiting');
  await app.button('Run queue').click();
  await expect(queue.getByRole('listitem')).toHaveText([
    /Ball\s*Waiting/,
    /Long run\s*Running/,
    /Long run\s*Cancelled/,
  ]);
  await app.button('Cancel Long run').click();
  await app.expectVerdict('Converged');
  await app.expectAccessible();
  await page.keyboard.press('Escape');

  await app.open(LONG_CASE);
  await app.button('Solve').click();
  await expect(app.result.getByRole('status')).toContainText(/Geometry|Assembly/);
  const solvers = String(execFileSync('pgrep', ['-P', String(app.host.pid)]))
    .trim()
    .split('\n');
  for (const pid of solvers) process.kill(Number(pid), 'SIGKILL');
  await app.expectVerdict('Failed');
  await expect(app.result).toContainText(/solver/i);

  await app.open({ ...SPHERE, name: 'Coarse', wavenumber: 12, resolution: { panels: 1, ringPoints: 8 } });
  await app.button('Solve').click();
  await app.expectVerdict('Not converged');
});
