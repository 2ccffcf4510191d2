// The app under real Electron, on machines that have its binary.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { electronBinary, hasScreen } from '../../src-main/hosts/cli/desktop';
import { ROOT } from '../../src-main/platform/installation';
import { scatteringSphere } from '../support/sphere-series';

const { RINGWAVE_PACKAGED_APP: packaged, RINGWAVE_REQUIRE_ELECTRON: required } = process.env;
const executablePath = packaged ? resolve(packaged) : electronBinary();
test.skip(
  !required && (!executablePath || !hasScreen()),
  'Needs a display and the binary that "npx install-electron" fetches',
);

const SPHERE = {
  wavenumber: 2,
  bodies: [{ shape: { type: 'sphere', radius: 1 }, boundary: { type: 'hard' } }],
  sources: [{ type: 'plane', direction: [0, 0, 1] }],
};

test('Electron shows the window and solves in a utility process', async () => {
  const home = mkdtempSync(join(tmpdir(), 'ringwave-electron-'));
  const app = await _electron.launch({
    executablePath,
    args: packaged ? [] : [ROOT],
    env: { ...process.env, RINGWAVE_HOME: home },
  });
  try {
    const page = await app.firstWindow();
    await expect(page.getByRole('button', { name: /^Solve/ })).toBeVisible();
    expect(await page.evaluate(() => [window.ringwave.host, typeof window.require])).toEqual(['electron', 'undefined']);

    const call = async (name, ...args) =>
      (await page.evaluate(([name, args]) => window.ringwave[name](...args), [name, args])).value;
    await call('startRun', SPHERE);
    await expect.poll(() => call('jobs'), { timeout: 60_000 }).toMatchObject([{ state: 'done' }]);
    const { runs } = await call('history', {});
    const { backscatter } = (await call('openRun', runs[0].id)).result;
    const exact = scatteringSphere(2, { radius: 1, type: 'hard' }, SPHERE.sources[0]).farField([0, 0, -1]);
    expect(Math.hypot(backscatter.re - exact.re, backscatter.im - exact.im)).toBeLessThan(1e-6);

    // Electron does not document worker threads in a utility process; the installation check tries them.
    const box = await app.evaluate(
      ({ Menu, dialog }) =>
        new Promise((shown) => {
          dialog.showMessageBox = async (_, options) => shown(options);
          Menu.getApplicationMenu().getMenuItemById('doctor').click();
        }),
    );
    expect(box.type, box.detail).toBe('info');
  } finally {
    await app.close();
    rmSync(home, { recursive: true, force: true });
  }
});
