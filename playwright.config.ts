import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: '.',
  testMatch: /tests\/browser\/.*\.spec\.ts$/,
  // The engines' spec needs two more browsers, and `npm run apache` and `varnish` more servers.
  testIgnore: [
    ...(process.env.REFRESHLESS_ENGINES ? [] : [/engines\.spec\.ts$/]),
    ...(process.env.REFRESHLESS_APACHE ? [] : [/apache\.spec\.ts$/]),
    ...(process.env.REFRESHLESS_VARNISH ? [] : [/varnish\.spec\.ts$/]),
  ],
  globalSetup: './tests/browser/support/prepare.ts',
  fullyParallel: true,
  workers: 2,
  // A test that passes only on a second try has a race in it, which a retry would hide.
  retries: 0,
  forbidOnly: !!process.env.CI,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: { screenshot: 'only-on-failure', actionTimeout: 15_000 },
});
