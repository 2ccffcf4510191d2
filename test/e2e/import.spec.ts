import { binaryStl, cube, ellipsoid, gridMesh, withMixedWinding } from '../support/meshes';
import { BLADDER, ellipsoidVolume, krmFile } from '../support/shape-files';
import { scatteringSphere } from '../support/sphere-series';
import { SPHERE, expect, expectClose, numbersIn, test } from './support/app';
import { countPixels } from './support/pixels';

const dialogOf = (page) => page.getByRole('dialog', { name: /^Import / });
const factOf = (page, part, label) =>
  dialogOf(page).locator(`details[aria-label="${part}"] dl > div`).filter({ hasText: label }).locator('dd');

test.describe(() => {
  test.use({ webgl: true });

  test('a dropped mesh needs its unit, shows its data, and scatters like the ball it was taken from', async ({
    app,
    page,
  }) => {
    const dialog = dialogOf(page);
    await app.open({ ...SPHERE, tolerance: 1e-4 });
    await app.drop('ball.stl', binaryStl(withMixedWinding(gridMesh(ellipsoid(400, 400, 400), 16, 32))));
    const millimetres = dialog.getByRole('row', { name: 'Millimetres' });
    await expect(millimetres.getByRole('cell')).toHaveText(['0.8', (0.8 / Math.PI).toFixed(3)]);
    await expect(app.button('Import', dialog)).toBeDisabled();
    await millimetres.getByRole('radio').check();
    expect(numbersIn(await factOf(page, 'ball.stl', 'Volume').innerText())[0]).toBeCloseTo(
      ellipsoidVolume([0.4, 0.4, 0.4]),
      3,
    );

    const view = dialog.getByRole('img', { name: /^3D view. Data outside/ });
    await expect(view).toHaveAttribute('aria-busy', 'false');
    // The surface is blue-grey, so whatever is warm between the axes and the colour bar is data.
    const picture = await app.download(app.button('Save picture as PNG', dialog));
    const warm = countPixels(picture, ([red, , blue], across) => red > blue + 4 && Math.abs(across - 0.5) < 0.25);
    expect(warm).toBeGreaterThan(200);
    await app.expectAccessible();

    await app.fill({ 'Import as': 'In place of Body 1' }, dialog);
    await app.button('Import', dialog).click();
    await app.solve();
    const series = scatteringSphere(2, { radius: 0.4, type: 'hard' }, SPHERE.sources[0]);
    expectClose(await app.backscatter(), series.farField([-1, 0, 0]), 1e-3);
    await app.button('Undo').click();
    await expect(app.field('Radius')).toHaveValue('1');
  });
});

test('a cube is refused, a noisy profile is smoothed, and a fish brings its swimbladder', async ({ app, page }) => {
  const dialog = dialogOf(page);
  await app.drop('cube.stl', binaryStl(cube()));
  await expect(dialog.getByRole('alert')).toContainText(/sharp/);
  await expect(app.button('Import', dialog)).toBeDisabled();
  await page.keyboard.press('Escape');

  // A spheroid whose radius ripples by 2 mm.
  const rows = Array.from({ length: 81 }, (_, i) => (Math.PI * i) / 80).map((t) =>
    [-500 * Math.cos(t), Math.sin(t) * (200 + 2 * Math.cos(16 * t))]
      .map((mm) => mm.toFixed(4).replace('.', ','))
      .join(';'),
  );
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Import a shape').click()]);
  await chooser.setFiles({
    name: 'hull.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(['z (mm);r (mm)', ...rows].join('\r\n')),
  });
  await expect(dialog).toContainText('Millimetres, as the file states');
  await app.fill({ Smoothing: '0,0001' }, dialog);
  await expect(app.button('Import', dialog)).toBeEnabled();
  await expect(factOf(page, 'hull.csv', 'Greatest distance')).toHaveText(/^(100|\d\d?(\.\d+)?) µm$/);
  await app.fill({ Smoothing: '0,01' }, dialog);
  await expect(factOf(page, 'hull.csv', 'Greatest distance')).toHaveText(/^(10|\d(\.\d+)?) mm$/);
  await app.button('Cancel', dialog).click();

  await app.drop('fish.toml', krmFile({ Cod: 0.005, Ling: 0 }));
  await app.fill({ 'Shape in the file': 'Ling' }, dialog);
  await app.button('Import', dialog).click();
  await expect(app.group('Medium')).toContainText('Sea water');
  await expect(app.editor.getByRole('alert')).toHaveCount(0);
  const { bodies, medium } = await app.savedCase();
  expect(medium.soundSpeed).toBe(1500);
  expect(bodies.map(({ boundary }) => boundary.soundSpeed)).toEqual([1570, 345]);
  await expect(app.group(bodies[1].name)).toContainText(BLADDER.map((half) => `${2000 * half} mm`).join(' × '));
});
