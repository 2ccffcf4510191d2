import { scatteringSphere } from '../support/sphere-series';
import { SPHERE, expect, expectClose, test } from './support/app';

test('runs survive a restart, and can be searched, renamed, compared, deleted and reopened', async ({ app, page }) => {
  const rows = page.getByRole('region', { name: 'Runs' }).locator('tbody tr');
  const comparison = page.getByRole('region', { name: 'Comparison' });
  await app.goTo('History');
  await expect(page.getByText('No runs yet')).toBeVisible();
  await app.open(SPHERE);
  await app.solve();
  await app.fill({ Name: 'Bubble', Boundary: 'Soft (pressure release)' });
  await app.solve();

  await app.stop();
  await app.start();
  await app.goTo('History');
  await expect(rows).toHaveText([/Bubble/, /Ball/]);
  await app.button('Rename Ball').click();
  await app.field('New name').fill('100% <i>rigid</i>');
  await page.keyboard.press('Enter');
  await app.field('Search').fill('100%');
  await expect(rows).toHaveText([/100% <i>rigid<\/i>/]);
  await app.field('Search').fill('');

  await app.field('Compare Bubble').check();
  await app.field('Compare 100% <i>rigid</i>').check();
  await expect(comparison.getByRole('img', { name: /^Directivity: 722 values/ })).toBeVisible();
  await expect(comparison.getByRole('row', { name: 'bodies.0.boundary.type' })).toHaveText(/soft\s*hard/);
  await app.expectAccessible();

  await app.button('Delete Bubble').click();
  await expect(rows).toHaveCount(1);
  await app.button('Undo').click();
  await expect(rows).toHaveCount(2);

  await app.button('Open 100% <i>rigid</i>').click();
  await expect(app.field('Boundary')).toHaveValue('hard');
  await expect(app.result).toContainText('From the history');
  expectClose(
    await app.backscatter(),
    scatteringSphere(2, { radius: 1, type: 'hard' }, SPHERE.sources[0]).farField([-1, 0, 0]),
  );
});
