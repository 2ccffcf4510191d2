// Each feature is set up through the editor's own fields, and its answer held against an exact solution.
import { mikiImpedance } from '../support/miki';
import { interiorSphere, pulsatingSphere, scatteringSphere } from '../support/sphere-series';
import { complexIn, expect, expectClose, test } from './support/app';

// A new case is a hard sphere of 0.5 m in air, under a plane wave along x.
const RADIUS = 0.5;
const WAVE = { type: 'plane', direction: [1, 0, 0] };
const BACK = [-1, 0, 0];
const K = 2;
const RHO_C = 1.204 * 343;
const omegaDensity = K * RHO_C;

test.beforeEach(async ({ app }) => {
  await app.button('New case').click();
  await app.fill({ 'Stated in': 'rad/m', Wavenumber: K });
});

async function addSphere(app, name, fields) {
  await app.chooseFromGallery(app.button('Add body'), 'Sphere');
  await app.fill(fields, app.group(name));
}

test('a porous layer', async ({ app }) => {
  const [re, im] = mikiImpedance((K * 343) / (2 * Math.PI), 20_000, 0.1);
  const series = scatteringSphere(K, { radius: RADIUS, type: 'impedance', impedance: { re, im }, omegaDensity }, WAVE);
  await app.fill({ Boundary: 'Porous layer', 'Flow resistivity': 20_000, Thickness: 0.1 });
  await app.solve();
  expectClose(await app.backscatter(), series.farField(BACK));
});

test('impedance: relative, absolute, by formula and from a table', async ({ app }) => {
  const impedance = { re: 2 * RHO_C, im: RHO_C };
  const series = scatteringSphere(K, { radius: RADIUS, type: 'impedance', impedance, omegaDensity }, WAVE);
  async function solveAndCompare() {
    await app.solve();
    expectClose(await app.backscatter(), series.farField(BACK));
  }
  await app.fill({ Boundary: 'Impedance', 'Impedance, real part': 2, 'Impedance, imaginary part': 1 });
  await expect(app.group('Body 1')).toContainText('Absorbs 0.8 at normal incidence');
  await solveAndCompare();
  expect(await app.number('Body 1', 'Absorption coefficient')).toBeCloseTo(0.8, 3);
  for (const [name, area] of Object.entries(series.crossSections()))
    expect((await app.number('Cross-sections', name[0].toUpperCase() + name.slice(1))) / area).toBeCloseTo(1, 3);

  await app.button('Absolute').click();
  await expect(app.field('Impedance, imaginary part')).toHaveValue('412.972');
  await app.fill({ 'Impedance, real part': `${4 * RHO_C} * (x*nx + y*ny + z*nz)` });
  await solveAndCompare();

  const frequency = (K * 343) / (2 * Math.PI);
  await app.button('Relative to ρc').click();
  await app.button('Table').click();
  await app.fill({ 'Impedance table': `50 1 0\n${frequency} 2 1\n200 2,5 2` });
  await solveAndCompare();

  await app.button('Value or formula').click();
  await app.fill({ 'Impedance, real part': -3 });
  await expect(app.group('Body 1')).toContainText('adds energy');
});

test('a fluid body, and a second body inside it', async ({ app }) => {
  const fluid = { radius: RADIUS, type: 'fluid', wavenumber: (K * 343) / 400, densityRatio: 2 };
  await app.fill({ Boundary: 'Fluid', 'Sound speed': 400, Density: '2,408' }, app.group('Body 1'));
  await app.fill({ 'Field points': '0.3 0.1 0' });
  await app.solve();
  expectClose(await app.pressure(1), scatteringSphere(K, fluid, WAVE).pressure([0.3, 0.1, 0]));

  await addSphere(app, 'Body 2', { Radius: 0.2, Boundary: 'Soft (pressure release)', Position: [0.45, 0, 0] });
  await expect(app.editor.getByRole('alert')).toContainText(/body 1.*body 2|body 2.*body 1/i);
  await app.fill({ Position: [0, 0, 0] }, app.group('Body 2'));
  await app.solve();
  expectClose(
    await app.backscatter(),
    scatteringSphere(K, [fluid, { radius: 0.2, type: 'soft' }], WAVE).farField(BACK),
  );
});

test('a hard ground acts as a mirrored body and source', async ({ app }) => {
  await app.fill({ Ground: 'Hard plane at z = 0', Tolerance: '1e-5', 'Field points': '1 0.5 0.5' });
  await expect(app.editor.getByRole('alert')).toContainText(/ground/);
  await app.fill({ Position: [0, 0, 1] }, app.group('Body 1'));
  await app.fill({ 'Source 1': 'Point source', Position: [0, 0, 3] }, app.group('Sources'));
  await app.solve();
  const overGround = await app.pressure(1);

  await app.fill({ Ground: 'None' });
  await addSphere(app, 'Body 2', { Radius: RADIUS, Position: [0, 0, -1] });
  await app.button('Add point source').click();
  await app.fill({ Position: [0, 0, -3] }, app.editor.getByRole('group', { name: 'Source 2' }));
  await app.solve();
  expectClose(await app.pressure(1), overGround, 2e-4);
});

test('attenuation, and pressure and velocity right up to the surface', async ({ app }) => {
  const lossy = { re: K, im: (2 * Math.LN10) / 20 };
  await app.fill({ Attenuation: 2, 'Field points': '0.3 0 0.4000000001\n0.1 0 0', 'Far-field directions': '0 3 4' });
  await app.solve();
  const series = scatteringSphere(lossy, { radius: RADIUS, type: 'hard' }, WAVE);
  expectClose(await app.pressure(1), series.pressure([0.3, 0, 0.4000000001]));
  await expect(app.fact('Field points', /^P2 /)).toHaveText('No fluid here');
  expectClose(
    complexIn(await app.fact('Far field', '(0, 0.6, 0.8)').nth(1).innerText()),
    series.farField([0, 0.6, 0.8]),
  );

  await app.fill({ Attenuation: 0, 'Field points': '0.3 0 0.4000000001' });
  await app.editor.getByLabel('Particle velocity at the points').check();
  await app.solve();
  const [slope] = scatteringSphere(K, { radius: RADIUS, type: 'hard' }, WAVE).gradient([0.3, 0, 0.4000000001]);
  const velocity = complexIn(await app.fact('Field points', /^P1 /).nth(2).innerText());
  expectClose(velocity, { re: slope.im / omegaDensity, im: -slope.re / omegaDensity }, 2e-3);
});

test('an interior domain with a point source', async ({ app }) => {
  await app.fill({ Domain: 'Inside the first body', 'Field points': '-0.2 0.1 0.2' });
  await app.fill({ 'Source 1': 'Point source', Position: [0, 0, 0.1] }, app.group('Sources'));
  await app.solve();
  const series = interiorSphere(K, { radius: RADIUS, type: 'hard' }, { type: 'point', position: [0, 0, 0.1] });
  expectClose(await app.pressure(1), series.pressure([-0.2, 0.1, 0.2]));
  await expect(app.button('Far field')).toBeDisabled();
});

test('a radiator in water gives its power, directivity and impedance', async ({ app }) => {
  await app.fill({
    Fluid: 'Sea water',
    Boundary: 'Given normal velocity',
    'Velocity, real part': '0,002',
    'Field points': '0 2 0',
  });
  await app.button('Remove source').click();
  await app.solve();
  const rhoC = 1026 * 1500;
  expectClose(
    await app.pressure(1),
    pulsatingSphere(K, { radius: RADIUS, velocity: 0.002, omegaDensity: K * rhoC }).pressure([0, 2, 0]),
  );
  // At ka = 1 the impedance is ρc (1 − i)/2.
  expectClose(
    complexIn(await app.fact('Radiation', 'Impedance').first().innerText()),
    { re: rhoC / 2, im: -rhoC / 2 },
    1e-3,
  );
  expect((await app.number('Radiation', 'Radiated power')) / ((Math.PI * 0.002 ** 2 * rhoC) / 4)).toBeCloseTo(1, 3);
  expect(await app.number('Radiation', 'Directivity index')).toBeCloseTo(0, 1);
  await expect(app.fact('Conventions', 'Reference pressure')).toHaveText('1 µPa');
  await expect(app.fact('Conventions', 'Time factor')).toHaveText('exp(−iωt)');
});
