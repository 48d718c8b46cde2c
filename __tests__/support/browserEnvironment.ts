import { TestEnvironment } from 'jest-environment-node';
import { chromium } from 'playwright-core';

/** Loads Playwright once for each worker. In Jest's sandbox, every file would load it anew. */
export default class BrowserEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.chromium = chromium;
  }
}
