import { SPHERE, expect, test } from './support/app';

test('errors stand beside their field, and hold back the solve', async ({ app, page }) => {
  await app.open(SPHERE);
  await app.fill({ Radius: 'wide' });
  await expect(app.field('Radius')).toHaveAccessibleDescription(/“wide” is not a number/);
  await app.fill({ Radius: '-1' });
  await expect(app.field('Radius')).toHaveAccessibleDescription(/0|positive/);
  await app.fill({ Radius: '0,25' });
  await expect(app.group('Body 1')).toContainText('500 mm × 500 mm × 500 mm');

  await app.chooseFromGallery(app.button('Shape: Sphere'), 'Peanut');
  const good = await app.field('x').inputValue();
  await app.fill({ x: 'sin(t) * coz(theta)' });
  await expect(app.field('x')).toHaveAttribute('aria-invalid', 'true');
  await expect(app.field('x')).toHaveAccessibleDescription(/coz/);
  await app.button('Solve').click();
  await expect(app.field('x')).toBeFocused();
  await expect(app.result).toContainText('The case has an error');
  await app.expectAccessible();

  await page.keyboard.press('Control+z');
  await expect(app.field('x')).toHaveValue(good);
  await expect(app.editor.getByRole('alert')).toHaveCount(0);
  await page.keyboard.press('Control+Shift+z');
  await expect(app.field('x')).toHaveValue('sin(t) * coz(theta)');
  await app.button('Undo').click();

  await app.fill({ 'Field points': '2 0 0\n\n1,5\t0\t-2,5\n3 0' });
  await expect(app.field('Field points')).toHaveAccessibleDescription(/^Line 4/);
  await app.fill({ 'Field points': '2 0 0\n\n1,5\t0\t-2,5' });
  expect((await app.savedCase()).outputs.points).toEqual([
    [2, 0, 0],
    [1.5, 0, -2.5],
  ]);
});

test('files open, save and drop, and unsaved work survives a restart', async ({ app, page }) => {
  const name = '<b>Ball</b> & "Co"';
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Open').click()]);
  await chooser.setFiles({
    name: 'ball.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify({ ...SPHERE, name })),
  });
  await expect(app.field('Name')).toHaveValue(name);
  await app.fill({ Fluid: 'Sea water', 'Stated in': 'Hz' }, app.editor);
  const saved = await app.savedCase();
  expect(saved).toMatchObject({ name, bodies: SPHERE.bodies, medium: { soundSpeed: 1500, density: 1026 } });
  expect(saved.frequency).toBeCloseTo((2 * 1500) / (2 * Math.PI), 6);
  await expect(page.getByRole('banner')).not.toContainText('not saved');

  await app.drop('broken.json', '{ "frequency": ');
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText(/line 1/i);
  await expect(app.field('Name')).toHaveValue(name);

  await app.fill({ Tolerance: '1e-' });
  await app.button('Examples').click();
  await expect(page.getByRole('dialog').getByRole('listitem').nth(3)).toBeVisible();
  await app.expectAccessible();
  await page.getByRole('dialog').getByRole('listitem').nth(1).click();
  await expect(app.field('Name')).not.toHaveValue(name);
  const kept = page.waitForResponse(
    (response) =>
      response.url().endsWith('/saveDraft') && Boolean(response.request().postDataBuffer()?.includes('Half typed')),
  );
  await app.button('Bring it back').click();
  await app.fill({ 'Body name': 'Half typed' });
  await kept;

  await app.stop();
  await app.start();
  await expect(app.field('Name')).toHaveValue(name);
  await expect(app.field('Tolerance')).toHaveValue('1e-');
  await expect(page.getByRole('banner')).toContainText('ball.json · not saved');
});
