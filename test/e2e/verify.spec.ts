import { expect, numbersIn, test } from './support/app';

test.use({ webgl: true });

test('a cell of the paper’s tables runs, with its density and its error curves', async ({ app, page }) => {
  await app.goTo('Verify');
  const cells = { Bean: 15, 'Wiggly torus': 15, 'Twisted torus': 12, Ellipsoid: 15 };
  for (const [surface, count] of Object.entries(cells)) {
    await app.field('Surface').selectOption({ label: surface });
    await expect(page.getByRole('button', { name: /^k = / })).toHaveCount(count);
  }
  await page.getByRole('button', { name: /^k = 2, S:/ }).click();
  await app.button('Run experiment').click();
  await app.expectVerdict('Meets the paper’s error');
  const [ours, paper] = numbersIn(await app.result.getByRole('row', { name: 'Error E' }).innerText());
  expect(paper).toBe(1.2e-10);
  expect(ours).toBeGreaterThan(0);
  expect(ours).toBeLessThanOrEqual(paper);
  await app.expectDrawn(/Density, real part/);

  await app.button('Trace curves').click();
  await expect(page.getByRole('img', { name: /^E against 2M: [3-9] values/ })).toBeVisible();
  await expect(app.button('Trace curves')).toBeEnabled();
  for (const name of [/^E against panels/, /^E against 2M/]) {
    const [least, most] = numbersIn(await page.getByRole('img', { name }).getAttribute('aria-label')).slice(-2);
    expect(most / least).toBeGreaterThan(10);
  }
  await app.expectAccessible();
});
