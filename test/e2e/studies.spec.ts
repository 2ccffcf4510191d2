import type { Locator, Page } from '@playwright/test';
import { scatteringSphere } from '../support/sphere-series';
import { SPHERE, expect, expectClose, numbersIn, test, type App } from './support/app';

const backscatter = (wavenumber: number, radius = 1) =>
  scatteringSphere(wavenumber, { radius, type: 'hard' }, SPHERE.sources[0]).farField([-1, 0, 0]);

function targetStrength(wavenumber: number, radius = 1) {
  const { re, im } = backscatter(wavenumber, radius);
  return 20 * Math.log10(Math.hypot(re, im));
}

function partsOf(page: Page) {
  const setUp = page.getByRole('region', { name: 'Set-up' });
  const study = page.getByRole('region', { name: 'Study', exact: true });
  return {
    setUp,
    study,
    axis: (name: string) => setUp.getByRole('group', { name, exact: true }),
    prediction: setUp.getByRole('group', { name: 'Prediction' }),
    progress: study.getByRole('group', { name: 'Progress' }),
    chart: study.getByRole('img', { name: /^(Curves|Heat map) of/ }),
    rows: study.getByRole('table', { name: 'Rows' }).locator('tbody tr'),
    card: study.getByRole('tooltip'),
    list: page.getByRole('region', { name: 'Studies' }).getByRole('listitem'),
  };
}

async function addAxis(app: App, label: string) {
  await app.button('Add axis').click();
  await app.button(label, app.page.getByRole('dialog')).click();
}

async function saveFrom(app: App, menu: string, format: RegExp) {
  await app.button(menu).click();
  return app.download(app.page.getByRole('dialog', { name: menu }).getByRole('button', { name: format }).first());
}

async function layOver(app: App, text: string) {
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.button('Measured').click()]);
  await chooser.setFiles({ name: 'tank.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
}

const cellsOf = async (rows: Locator) => (await rows.allInnerTexts()).map((text) => numbersIn(text));

test('a sweep is set up, outlives its host, agrees with the series and is reported', async ({ app, page }) => {
  const { study, axis, prediction, progress, chart, rows, card } = partsOf(page);
  // The tolerance makes the study last long enough to be stopped twice.
  await app.open({ ...SPHERE, name: 'Ball <b>A</b>', tolerance: 1e-10 });
  await app.field('Wavenumber').hover();
  await app.button('Sweep wavenumber').click();
  await app.fill({ From: '0,5', To: 5.4, 'Number of values': 50 }, axis('Wavenumber'));
  await addAxis(app, 'Body 1 radius');
  await app.button('List', axis('Body 1 radius')).click();
  await app.fill({ Values: '1; 0,75' }, axis('Body 1 radius'));
  await expect(prediction).toHaveText(/Rows\s*100\s*Matrices\s*100\s*Expected time\s*[\d.]+ (s|min)/);

  await app.button('Run study').click();
  await expect(chart).toBeVisible();
  await app.button('Pause').click();
  await expect(progress).toHaveText(/Paused\s*[1-9]\d? of 100 rows/);
  const [kept] = numbersIn(await progress.innerText());
  await app.button('Resume').click();
  await expect(progress).toContainText('Running');
  await page.goto('about:blank');
  process.kill(app.host.pid, 'SIGKILL');
  await app.stop();

  await app.start();
  await app.goTo('Studies');
  await expect(progress).toHaveText(/Paused\s*\d\d? of 100 rows/);
  expect(numbersIn(await progress.innerText())[0]).toBeGreaterThanOrEqual(kept);
  await expect(app.field('Values')).toHaveValue('1; 0.75');
  await app.button('Resume').click();
  await expect(progress).toHaveText(/Converged\s*100 rows/);
  await expect(chart).toHaveAccessibleName(/^Curves of Target strength.*: 100 values/);

  // The series, 0.5 dB too high, as a German spreadsheet saves it; the last line lies beyond the sweep.
  const measured = [1, 2, 3, 4, 9].map((k) => `${k};${(targetStrength(k) + 0.5).toFixed(5).replace('.', ',')}`);
  await layOver(app, ['k (rad/m);TS (dB)', ...measured].join('\r\n'));
  await expect(study).toContainText('RMS difference 0.5 dB over 4 of 5 points, from the nearest curve (1 m).');
  expect(String(await saveFrom(app, 'Save chart', /svg/i))).toContain('Measured: tank.csv');
  await app.expectAccessible();

  await app.button('Table').click();
  await expect(rows).toHaveCount(100);
  for (const [row, wavenumber, radius, level] of await cellsOf(rows)) {
    expect([wavenumber, radius]).toEqual([(4 + Math.ceil(row / 2)) / 10, row % 2 ? 1 : 0.75]);
    expect(Math.abs(level - targetStrength(wavenumber, radius))).toBeLessThan(1e-3);
  }

  const report = String(await saveFrom(app, 'Export', /html/i));
  expect(report).toMatch(/<svg.*Target strength/s);
  expect(report).toContain('Ball &lt;b&gt;A&lt;/b&gt;');
  expect(report).not.toContain('<b>A</b>');

  // The top right cell of the map is the last wavenumber of the larger sphere.
  await app.button('Heat map').click();
  await expect(chart).toHaveAccessibleName(/^Heat map/);
  const { x, y, width } = await study.locator('svg image').boundingBox();
  await page.mouse.move(x + width - 3, y + 10);
  await expect(card).toHaveText(/5\.4 rad\/m.*radius\s*1 m/);
  await page.mouse.click(x + width - 3, y + 10);
  await expect(app.field('Wavenumber')).toHaveValue('5.4');
  await expect(app.fact('Backscatter', 'f')).toBeVisible();
  expectClose(await app.backscatter(), backscatter(5.4));
});

test('a study file opens, marks its bad rows, saves as it came, and is deleted with undo', async ({ app, page }) => {
  const { study, axis, progress, chart, rows, card, list } = partsOf(page);
  // Eight points on a ring resolve the small sphere and not the large one; the last is no sphere.
  const sweep = { 'bodies.0.shape.radius': [0.01, 3, -1] };
  await app.drop(
    'radii.json',
    JSON.stringify({ ...SPHERE, tolerance: 1e-3, resolution: { panels: 1, ringPoints: 8 }, sweep }),
  );
  await app.fill({ Values: '0.01 3 one' }, axis('Body 1 radius'));
  await expect(axis('Body 1 radius').getByRole('alert')).toHaveText('“one” is not a number.');
  await expect(app.button('Run study')).toBeDisabled();
  await page.keyboard.press('Control+z');
  expect((await app.savedCase()).sweep).toEqual(sweep);

  await app.button('Run study').click();
  await expect(progress).toHaveText(/Partly failed\s*3 rows\s*1 not converged\s*1 failed/);
  await expect(chart).toHaveAccessibleName(/: 1 value,/);
  await expect(study.locator('svg text').filter({ hasText: /^(Not converged|Failed)$/ })).toHaveCount(2);
  await chart.press('ArrowRight');
  await expect(card).toHaveText(/−1 m.*Failed/);
  await app.button('1 failed').click();
  await expect(rows).toHaveText([/−1.*radius.*Failed/]);
  await app.expectAccessible();

  await app.goTo('Case');
  await app.button('New case').click();
  await app.goTo('Studies');
  await app.button('Edit this study').click();
  await expect(app.field('Values')).toHaveValue('0.01; 3; -1');

  await app.button('Delete this study').click();
  await expect(study).toContainText('No studies yet');
  await app.button('Undo', page.getByRole('region', { name: 'Messages' })).click();
  await expect(list).toHaveText([/Ball.*Partly failed/]);
});
