import Papa from 'papaparse';
import { scatteringSphere } from '../support/sphere-series';
import { SPHERE, expect, expectClose, test } from './support/app';
import { countPixels } from './support/pixels';

test.use({ colorScheme: 'dark' });

test('a run is exported as a table and a report, and its charts on white', async ({ app, page }) => {
  const name = '<script>Ball</script> & Co';
  const exact = scatteringSphere(2, { radius: 1, type: 'hard' }, SPHERE.sources[0]).farField([-1, 0, 0]);
  const menu = app.button('Export');
  await app.open({ ...SPHERE, name });
  await expect(menu).toBeDisabled();
  await app.solve();

  expectClose(JSON.parse(String(await app.saveAs(menu, 'JSON'))).backscatter, exact);
  const [row] = Papa.parse(String(await app.saveAs(menu, 'CSV')), { header: true }).data;
  const [, strength] = Object.entries(row).find(([heading]) => /^Target strength/.test(heading));
  expect(Number(strength)).toBeCloseTo(20 * Math.log10(Math.hypot(exact.re, exact.im)), 4);
  const report = String(await app.saveAs(menu, 'HTML'));
  expect(report).toContain('&lt;script&gt;Ball');
  expect(report).not.toContain('<script>');

  const chartMenu = app.button('Save chart', page.getByRole('region', { name: 'Directivity' }));
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    String(await app.saveAs(chartMenu, 'SVG')),
  );
  expect(texts).toEqual(expect.arrayContaining(['Directivity, dB re 1 m²', expect.stringContaining(name), '+x']));
  const picture = await app.saveAs(chartMenu, 'PNG');
  expect(countPixels(picture, (colour) => colour.every((channel) => channel === 255))).toBeGreaterThan(2e6);
  expect(countPixels(picture, ([red, , blue]) => blue > red + 100)).toBeGreaterThan(5000);
});
