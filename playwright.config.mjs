import { defineConfig } from '@playwright/test';

// Each of these needs more than a built checkout, and has its own npm script.
const DELIVERY = ['packaged', 'install', 'chromium', 'deb', 'installers'];

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'app', testMatch: '**/*.spec.ts', testIgnore: '**/delivery/**' },
    ...DELIVERY.map((name) => ({ name, testMatch: `**/delivery/${name}.spec.ts` })),
  ],
  // Windows on one display take the keyboard focus from each other.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
