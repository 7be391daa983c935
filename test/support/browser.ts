import { chromium, type Page } from 'playwright-core';
import { findProgram } from './processes.js';

export const CHROMIUM = findProgram('chromium', 'chromium-browser', 'google-chrome');

export function launchBrowser() {
  // Chromium must not reach for anything but the sandbox.
  const args = ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  return chromium.launch({ executablePath: CHROMIUM, args });
}

/** Types a command, and returns the message that answers it. */
export async function type(page: Page, line: string) {
  const count = await page.locator('article').count();
  await page.getByLabel('Command', { exact: true }).fill(line);
  await page.keyboard.press('Enter');
  const message = page.locator('article').nth(count);
  await message.waitFor();
  return message;
}

/** Presses buttons in turn, each once the press before has been answered. */
export async function press(message: ReturnType<Page['locator']>, ...labels: string[]) {
  for (const label of labels) {
    const before = await message.page().locator('#messages').textContent();
    const answered = message.page().waitForResponse('**/act');
    await message.getByRole('button', { name: label }).first().click();
    await answered;
    while ((await message.page().locator('#messages').textContent()) === before)
      await message.page().waitForTimeout(10);
  }
}
