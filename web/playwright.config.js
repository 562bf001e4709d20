import { launchOptions } from "./tools/chromium.js";

export default {
  testDir: "tests",
  // Tests wait on state. These only bound how long a failure takes on a slow machine.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // A test that needs its second try is still listed, as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: { launchOptions, viewport: { width: 1280, height: 800 }, actionTimeout: 45_000 },
};
