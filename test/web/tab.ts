// The built page, opened from disk in Chromium.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { ROOT } from '../support/processes.js';

export const PAGE_PATH = join(ROOT, 'dist/shiftbot.html');

export class Tab {
  /** Every request that would leave the browser, every breach of the page's policy, and every uncaught error. */
  readonly problems: string[] = [];

  private constructor(readonly page: Page) {
    page.on('request', (request) => {
      if (!request.isNavigationRequest() && !/^(blob|data):/.test(request.url())) this.problems.push(request.url());
    });
    page.on('console', (message) => message.type() === 'error' && this.problems.push(message.text()));
    page.on('pageerror', ({ message }) => this.problems.push(message));
  }

  static async create(browser: Browser, options: BrowserContextOptions = {}) {
    return new Tab(await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options }));
  }

  get hash() {
    return this.page.evaluate(() => location.hash);
  }

  get clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  field(name: string) {
    return this.page.getByLabel(name, { exact: true });
  }

  /** The text of the answer's box, or of a part of it, once the latest question has been answered. */
  async answer(part = '') {
    await this.page.locator('#answer:not([inert]) > *').first().waitFor({ state: 'attached' });
    return this.page.locator(`#answer ${part}`).innerText();
  }

  async open(hash = '', path = PAGE_PATH) {
    await this.page.goto('about:blank');
    await this.page.goto(`${pathToFileURL(path)}${hash}`);
    return this.answer();
  }

  async press(name: string | RegExp) {
    await this.page.getByRole('button', { name, exact: true }).click();
    return this.answer();
  }

  async paste(name: string, text: string) {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.field(name).clear();
    await this.field(name).press('ControlOrMeta+v');
    return this.answer();
  }

  /** Drops a file on the page or pastes it there, and waits for the page to take it. */
  async give(how: 'drop' | 'paste', name: string, content: string | Buffer) {
    const entry = await this.page.evaluate(() => history.state);
    await this.page.evaluate(
      ({ how, name, bytes }) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name));
        const init = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
        document.body.dispatchEvent(how === 'drop' ? new DragEvent(how, init) : new ClipboardEvent(how, init));
      },
      { how, name, bytes: [...Buffer.from(content)] },
    );
    while ((await this.page.evaluate(() => history.state)) === entry) await this.page.waitForTimeout(10);
    return this.answer();
  }

  async save() {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(/^Save as/)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}
