import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHROMIUM, launchBrowser, press, type } from '../support/browser.js';
import { SHA256_N12_K2 } from '../support/oracle.js';
import { IS_WINDOWS, freePort, shiftbot, temporaryFolder, until, type Process } from '../support/processes.js';

describe.skipIf(!CHROMIUM)('plain shiftbot, in a browser', () => {
  const folder = temporaryFolder();
  const problems: string[] = [];
  let browser: Browser;
  let page: Page;
  let program: Process;
  let port: number;

  async function start() {
    // A page that is left open reloads itself when the sandbox is back, which would cut off the visit below.
    await page.goto('about:blank');
    program = shiftbot([], folder.path, { SHIFTBOT_SANDBOX_PORT: port, SHIFTBOT_RATE_LIMIT: 0 });
    await page.goto((await program.prints(/http:\/\/127\S+/))[0]);
    await page.locator('#user option').first().waitFor({ state: 'attached' });
  }

  beforeAll(async () => {
    [port, browser] = await Promise.all([freePort(), launchBrowser()]);
    page = await browser.newPage({ viewport: { width: 390, height: 700 } });
    page.on('pageerror', ({ message }) => problems.push(message));
    await start();
  });
  afterAll(async () => {
    await Promise.all([browser.close(), program.kill('SIGTERM')]);
    folder.remove();
  });

  it('ties a game as Alice, and shows its picture', async () => {
    await page.getByRole('button', { name: '/play', exact: true }).click();
    const game = page.locator('article').first();
    await game.waitFor();
    await press(game, 'Keep', 'Reset', 'Reset', 'Reset');
    expect(await game.innerText()).toContain('Tie');
    await until(() => game.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth === 1080));
  });

  it('loses a game as Bob', async () => {
    const game = await type(page, '/play as:bob');
    await press(game, 'Raise', 'Raise', 'Raise');
    expect(await game.innerText()).toContain('Alice wins');
  });

  it("fits a first card and a duel's result on a phone", async () => {
    const room = (await page.locator('main').boundingBox())!.height;
    expect((await (await type(page, '/play')).locator('.card').boundingBox())!.height).toBeLessThan(room);
    const duel = await type(page, '/play opponent:@player2');
    await page.locator('#user').selectOption({ label: 'player2' });
    await press(duel, 'Accept', 'Raise', 'Pass', 'Raise');
    await page.locator('#user').selectOption({ label: 'player1' });
    await press(duel, 'Reset');
    await until(() => duel.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth === 1080));
    expect((await duel.locator('.card').boundingBox())!.height).toBeLessThan(room);
  });

  it('fits a turn on a phone', async () => {
    const room = (await page.locator('main').boundingBox())!.height;
    for (const line of ['/play', '/play n:6', '/play start:31023102310231']) {
      const game = await type(page, line);
      await press(game, 'Keep');
      expect((await game.locator('.card').boundingBox())!.height, line).toBeLessThan(room);
    }
  });

  it('draws the markup that the bot uses', async () => {
    const html = await page.evaluate(`import('/page/markup.js').then(({ renderMarkup }) => {
      const text = '*a* _b_ c_d_e </play:1> </play:2> <@3>\\n\`\`\`\\n**x**\\n\`\`\`';
      const nodes = renderMarkup(text, { users: [], commands: [{ id: '1', name: 'play' }] });
      return nodes.map((node) => node.outerHTML.replace(/ class=".*?"/g, '')).join('');
    })`);
    expect(html).toBe(
      '<div><em>a</em> <em>b</em> c_d_e <button>/play</button> /play <span>@unknown-user</span></div><pre>**x**</pre>',
    );
  });

  it('runs a command that is clicked in /help', async () => {
    await (await type(page, '/help')).locator('.command', { hasText: '/train' }).first().click();
    await page.keyboard.press('Enter');
    await page.getByText('Lesson 1 of 9').waitFor();
    await press(page.locator('article').last(), 'Start');
    expect(await page.locator('article').last().innerText()).toContain('Seen already');
  });

  it("verifies a user's own message from its Apps menu", async () => {
    const message = await type(page, '00010111');
    await message.getByText('Apps').click();
    await press(message, 'Verify');
    expect(await page.locator('article').last().innerText()).toContain('n=3, k=2');
  });

  it('shifts 0121', async () => {
    expect(await (await type(page, '/shift word:0121 k:3')).innerText()).toMatch(/Previous 1012[^]*Next 1210/);
  });

  it('downloads the n:12 k:2 file, and verifies it', async () => {
    const message = await type(page, '/generate n:12 k:2');
    const [download] = await Promise.all([page.waitForEvent('download'), message.getByRole('link').click()]);
    expect(
      createHash('sha256')
        .update(readFileSync(await download.path()))
        .digest('hex'),
    ).toBe(SHA256_N12_K2);
    await page.locator('#file').setInputFiles(await download.path());
    await page.keyboard.press('Enter');
    await page.getByText('A De Bruijn sequence with n=12, k=2').waitFor();
  });

  it('suggests commands, options and values, and explains a typing mistake', async () => {
    const line = page.getByLabel('Command', { exact: true });
    for (const [keys, suggestion] of [
      ['/dr', '/draw'],
      ['2 al', 'alphabet:'],
      ['su', 'suits'],
    ]) {
      await line.pressSequentially(keys);
      await until(async () => (await page.locator('#suggestions li').allInnerTexts())[0]?.startsWith(suggestion));
      await line.press('Tab');
    }
    expect(await line.inputValue()).toBe('/draw n:2 alphabet:♠♥♦♣ ');
    await line.fill('/draw m:2');
    await line.press('Enter');
    await page.getByRole('alert').getByText('has no option "m"').waitFor();
  });

  it("shows users' text as text, and private answers to their user only", async () => {
    const message = await type(page, '/shift word:<b> ** ` <img> alphabet:<b>,**,`,<img> private:true');
    expect(await message.locator('.content').innerText()).toContain('after <b> ** ` <img>');
    expect(await message.locator('img, b').count()).toBe(0);
    await page.locator('#user').selectOption({ label: 'player2' });
    expect(await page.locator('#messages').innerText()).not.toContain('<img>');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  // A sandbox that is killed loses the last second of its chat.
  it.skipIf(IS_WINDOWS)('goes on with a game after a restart', async () => {
    await page.locator('#user').selectOption({ label: 'player1' });
    await press(await type(page, '/play'), 'Keep');
    expect(await program.kill('SIGINT')).toBe(0);
    await start();
    const game = page.locator('article').last();
    await press(game, 'Reset', 'Reset', 'Reset');
    expect([await game.innerText(), problems]).toEqual([expect.stringContaining('Tie'), []]);
  });

  it("sets up the daily post, and shows the next day's at the press of a button", async () => {
    const posts = page.locator('article', { hasText: 'The ring of' });
    await (await type(page, '/daily channel:#general hour:9')).getByText('is posted').waitFor();
    await page.getByRole('button', { name: 'Next day' }).click();
    await posts.nth(1).getByText('deadline in 15 hours').waitFor();
    expect(await posts.first().innerText()).toContain('deadline 9 hours ago');
    await until(() =>
      posts
        .last()
        .locator('img')
        .evaluate((image: HTMLImageElement) => image.naturalWidth === 1080),
    );
    expect(problems).toEqual([]);
  });
});
