import { SPHERE, expect, numbersIn, test } from './support/app';

test.use({ webgl: true });

/** The first zeros of j₁′ and j₂′, and of j₀. */
const HARD_KA = [2.0815759778181, 3.3420936573657];
const SOFT_KA = Math.PI;
const hertz = (ka) => (343 * ka) / (2 * Math.PI);

test('a ball’s resonances are the zeros of the spherical Bessel functions, and so are its mode shapes', async ({
  app,
  page,
}) => {
  const search = page.getByRole('region', { name: 'Search' });
  const rows = app.result.locator('tbody tr');
  const listed = async () => (await rows.allInnerTexts()).map(numbersIn);
  await app.open({
    ...SPHERE,
    bodies: [{ ...SPHERE.bodies[0], boundary: { type: 'impedance', relativeImpedance: 2 } }],
  });
  await app.goTo('Resonances');
  await expect(app.field('Walls')).toHaveAccessibleDescription(/hard and soft/);
  await app.fill({ Walls: 'Hard (rigid)', From: 100, To: 50 }, search);
  await expect(app.field('To')).toHaveAccessibleDescription(/above the start/);
  await expect(app.button('Find resonances')).toBeDisabled();

  await app.fill({ To: 200 }, search);
  await app.button('Find resonances').click();
  await app.expectVerdict('Converged');
  const hard = await listed();
  expect(hard.map(([, , shapes]) => shapes)).toEqual([3, 5]);
  HARD_KA.forEach((ka, index) => expect(hard[index][0]).toBeCloseTo(hertz(ka), 2));
  await rows.nth(1).getByRole('button').click();
  await expect(app.field('Mode shape').locator('option')).toHaveText([/m = 0/, /m = 1/, /m = 2/]);
  await app.expectDrawn(/Pressure, from −1 to 1/);
  await expect(page.getByRole('img', { name: 'Spectrum: 2 lines' })).toBeVisible();
  await app.expectAccessible();
  expect(String(await app.saveAs(app.button('Export'), 'CSV'))).toContain(String(hertz(HARD_KA[1])).slice(0, 6));

  await app.fill({ Walls: 'Soft (pressure release)' }, search);
  await expect(rows).toHaveCount(0);
  await page.keyboard.press('Control+Enter');
  await app.expectVerdict('Converged');
  expect((await listed())[0][0]).toBeCloseTo(hertz(SOFT_KA), 2);
  await app.button('Slice').click();
  await app.expectDrawn(/Pressure, from −1 to 1/);
  const [place, value] = await app.readAt(0.56, 0.42);
  const kr = SOFT_KA * Math.hypot(...numbersIn(place));
  expect(Math.abs(numbersIn(value)[0])).toBeCloseTo(Math.sin(kr) / kr, 1);
});
