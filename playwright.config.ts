import { defineConfig } from '@playwright/test';
import { launchOptions } from './test/e2e/support/launch';

// The limits only end a test that hangs: none of them is a measure of speed.
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 90_000 },
  reporter: 'list',
  use: { launchOptions: launchOptions(), viewport: { width: 1280, height: 720 }, actionTimeout: 90_000 },
});
