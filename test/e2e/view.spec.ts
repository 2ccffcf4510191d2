import { scatteringSphere } from '../support/sphere-series';
import { SPHERE, complexIn, expect, expectClose, numbersIn, test } from './support/app';
import { centralPatch } from './support/pixels';

test.use({ webgl: true, colorScheme: 'dark' });

test('the canvas shows the body, its field, a slice and the lobe', async ({ app, page }) => {
  const series = scatteringSphere(2, { radius: 1, type: 'hard' }, SPHERE.sources[0]);
  const picture = async () => centralPatch(page, await app.download(app.button('Save picture as PNG')));

  await app.open({
    ...SPHERE,
    bodies: [{ shape: { type: 'ellipsoid', semiAxes: [1, 1, 0.5] }, boundary: { type: 'hard' } }],
    sources: [],
  });
  await expect(app.group('Body 1')).toContainText('2 m × 2 m × 1 m');
  await app.button('Look along y').click();
  await app.expectDrawn(/Shape only/);
  const outline = await picture();
  expect(outline.height).toBeGreaterThan(0.3 * outline.pictureHeight);
  expect(outline.width / outline.height).toBeGreaterThan(1.7);
  expect(outline.width / outline.height).toBeLessThan(2.3);
  await app.button('Reset the view').click();

  await app.open({ ...SPHERE, name: 'Round' });
  await app.solve();
  await app.expectDrawn(/Total pressure, magnitude/);
  const ball = await centralPatch(page, await app.view.screenshot());
  expect(ball.width).toBeGreaterThan(0.4 * ball.pictureHeight);
  expect(ball.hues).toBeGreaterThan(4);
  const [place, value] = await app.readAt(0.42, 0.4);
  const point = numbersIn(place);
  expect(Math.hypot(...point)).toBeCloseTo(1, 1);
  expectClose(complexIn(value), series.pressure(point.map((part) => (1.0001 * part) / Math.hypot(...point))), 0.03);

  await app.button('Slice').click();
  await page.getByLabel('Position of the slice').fill('0.8');
  await app.expectDrawn(/Total pressure, real part/);
  const [slicePlace, sliceValue] = await app.readAt(0.62, 0.35);
  expect(numbersIn(slicePlace)[1]).toBeCloseTo(1.2, 2);
  expectClose(complexIn(sliceValue), series.pressure(numbersIn(slicePlace)), 0.03);
  const still = await app.view.screenshot();
  await app.button('Animate in time').click();
  await expect.poll(async () => (await app.view.screenshot()).equals(still)).toBe(false);
  await app.button('Animate in time').click();

  await app.button('Far field').click();
  await app.expectDrawn(/Target strength/);
  const [direction, strength] = await app.readAt(0.45, 0.45);
  const { re, im } = series.farField(numbersIn(direction));
  expect(Math.abs(numbersIn(strength)[0] - 20 * Math.log10(Math.hypot(re, im)))).toBeLessThan(0.3);
  await app.expectAccessible();
});
