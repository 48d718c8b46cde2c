import { TestEnvironment } from 'jest-environment-jsdom';

/** jsdom, plus the parts of a browser that it leaves out and the app uses. */
export default class DomEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, { TextEncoder, TextDecoder, Response, Headers, structuredClone });
    this.global.scrollTo = () => {};
    Object.assign(this.global.HTMLDialogElement.prototype, {
      showModal() {
        this.open = true;
      },
      close() {
        this.open = false;
      },
    });
  }
}
