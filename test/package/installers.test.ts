// No installer can be built without Electron's binary, but electron-builder can say what it would put in them.
import { join } from 'node:path';
import { LinuxPackager, Packager } from 'app-builder-lib';
import AppImage from 'app-builder-lib/out/targets/appimage/AppImageTarget.js';
import { LinuxTargetHelper } from 'app-builder-lib/out/targets/LinuxTargetHelper.js';
import { AppInfo } from 'app-builder-lib/out/appInfo.js';
import { expect, it } from 'vitest';
import { ROOT } from '../../src-main/platform/installation';

const packager = new Packager({ projectDir: ROOT });
await packager.validateConfig();

it('starts the AppImage with its sandbox, from a desktop entry that its window belongs to', async () => {
  packager._appInfo = new AppInfo(packager, null);
  const linux = new LinuxPackager(packager);
  const Target = AppImage.default ?? AppImage;
  const entry = await new Target('', linux, new LinuxTargetHelper(linux), join(ROOT, 'release')).desktopEntry.value;
  expect(entry).toMatch(/^Exec=AppRun %U$/m);
  expect(entry).toMatch(/^StartupWMClass=ringwave$/m);
});

it('signs the macOS app ad hoc, without the hardened runtime that would then refuse its frameworks', () => {
  expect(packager.config.mac).toMatchObject({ identity: '-', hardenedRuntime: false });
});
