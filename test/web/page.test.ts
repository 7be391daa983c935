import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import * as esbuild from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { buildPage } from '../../scripts/build-page.js';
import { Sandbox } from '../../src/sandbox/index.js';
import { loadTools } from '../../src/tools/index.js';
import { RECIPES } from '../../src/web/recipes.js';
import { CHROMIUM, launchBrowser } from '../support/browser.js';
import { greedyText } from '../support/oracle.js';
import { ROOT, runCli, temporaryFolder } from '../support/processes.js';
import { PAGE_PATH, Tab } from './tab.js';

const tools = await loadTools();
/** A flag or a slash option, neither of which the page has. */
const OTHER_SYNTAX = /(^|\s)(--[a-z]|\/[a-z]+ [a-z]+:)/;
const DUMP = 'Program received signal SIGSEGV\nebp            0x6161616b\neip            0x6161616c\n';

/** The shell quotes a user's text, and the last digits of a picture's sines depend on the JavaScript engine. */
const comparable = (text: string) =>
  text.replace(/[“”]/g, '').replace(/\d+\.\d+/g, (number) => String(Number(Number(number).toFixed(5))));

it('is one file of under 500 KB, with the licences of the packages in it', () => {
  expect(readFileSync(PAGE_PATH, 'utf8')).toMatch(/\npapaparse\s+The MIT License/);
  expect(statSync(PAGE_PATH).size).toBeLessThan(500_000);
});

describe.skipIf(!CHROMIUM)('the page, opened from disk', () => {
  let browser: Browser;
  let tab: Tab;

  beforeAll(async () => {
    browser = await launchBrowser();
    tab = await Tab.create(browser);
  });
  afterEach(() => expect(tab.problems.splice(0)).toEqual([]));
  afterAll(() => browser.close());

  it('opens on an example with its picture, and saves that', async () => {
    await tab.open();
    const picture = tab.page.getByRole('img', { name: 'A wheel of 16 symbols' });
    await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(1080);
    expect((await tab.save()).name).toBe('debruijn-n4-k2-prefer-max.svg');
  });

  it.each(tools.map((tool) => [tool.name, tool] as const))('gives the answers of shiftbot %s', async (name, tool) => {
    await tab.open(`#${name}`);
    expect((await tab.page.locator('label').allTextContents()).sort()).toEqual(Object.keys(tool.options).sort());
    const examples = await tab.page.locator('#examples button').allTextContents();
    expect(examples).not.toEqual([]);
    for (const example of examples) {
      expect(await tab.press(example)).not.toMatch(OTHER_SYNTAX);
      const options = [...new URLSearchParams((await tab.hash).split('?')[1])];
      const { stdout } = runCli([
        name,
        ...options.map(([key, value]) => `--${key}${value === 'true' ? '' : `=${value}`}`),
      ]);
      expect(comparable(String((await tab.save()).bytes))).toBe(comparable(stdout));
    }
  });

  it("shows docs/architecture.md's new tool, with no code for it", async () => {
    const folder = temporaryFolder();
    onTestFinished(folder.remove);
    const size = /```ts\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8'))![1];
    const onlySize: esbuild.Plugin = {
      name: 'size',
      setup: (build) =>
        build.onLoad({ filter: /src.tools.index\.ts$/ }, () => ({
          contents: `${size}\nexport const TOOLS = { size: async () => size }, loadTools = async () => [size];`,
          loader: 'ts',
        })),
    };
    const { outputFiles } = await buildPage({ build: (options) => esbuild.build({ ...options, plugins: [onlySize] }) });
    writeFileSync(join(folder.path, 'page.html'), outputFiles[0].contents);
    await tab.open('#size?n=3', join(folder.path, 'page.html'));
    await tab.field('k').fill('5');
    expect(await tab.answer('.result')).toBe('125');
  });

  it('answers as one types, and keeps the address', async () => {
    await tab.open('#shift?word=0121&k=3');
    expect(await tab.answer('.result')).toMatch(/next +1210/);
    await tab.field('word').fill('222');
    expect(await tab.answer('.result')).toMatch(/next +221/);
    expect(await tab.hash).toBe('#shift?word=222&k=3');
    await tab.press('Copy');
    await expect.poll(() => tab.clipboard).toMatch(/^previous +022\nword +222\nnext +221$/);
  });

  it('puts an error by its field, with its fix as a button', async () => {
    await tab.open('#draw?n=9');
    await tab.page.getByText('More options').click();
    await tab.field('ring').fill('600');
    await tab.answer();
    expect(await tab.field('ring').getAttribute('aria-invalid')).toBe('true');
    expect(await tab.page.locator('#error-ring').innerText()).toContain('needs n=10');
    expect(await tab.press('Try n = 10')).toContain('600 symbols');
    expect(await tab.page.locator('.error:not(:empty)').count()).toBe(0);
  });

  it('links to the same random sequence that it shows', async () => {
    expect(await tab.open('#generate?n=7&order=random')).toContain('Drew a seed');
    const shown = await tab.answer('.result');
    await tab.open(await tab.hash);
    expect(await tab.answer('.result')).toBe(shown);
  });

  it('has a working form for each step of each recipe', async () => {
    await tab.open();
    for (const { title, steps } of RECIPES) {
      await tab.press(title);
      for (const step of steps) {
        const answer = await tab.press(step.title);
        expect(answer, step.title).toContain(step.toolName === 'verify' ? 'No answer yet' : 'Save as');
        expect(await tab.page.locator('#answer .fix').count(), step.title).toBe(0);
        expect(await tab.page.locator('main').textContent()).not.toMatch(OTHER_SYNTAX);
      }
    }
  });

  it('finds a crash offset in a dump that is pasted or dropped', async () => {
    await tab.open();
    await tab.press('Crash offset');
    await tab.paste('value', DUMP);
    expect(await tab.answer('.result')).toMatch(/^eip +44\nebp +40$/);
    await tab.give('drop', 'crash.txt', Buffer.from('\ufeffeip=6161616d', 'utf16le'));
    expect([await tab.answer('.result'), await tab.hash]).toEqual(['48', '#crash']);
  });

  it("makes a trial order for one's own conditions as CSV, and accepts a log of it", async () => {
    await tab.open();
    await tab.press('Trial order');
    await tab.field('alphabet').fill('easy,medium,hard');
    await tab.field('times').fill('3');
    await tab.press('length = 19');
    const trials = String((await tab.save()).bytes).match(/easy|medium|hard/g)!;
    const pairs = trials.slice(1).map((trial, i) => `${trials[i]} ${trial}`);
    expect([...new Set(pairs)].map((pair) => pairs.filter((other) => other === pair).length)).toEqual([
      3, 3, 3, 3, 3, 3,
    ]);

    await tab.press('Check your log');
    const logOf = (trials: string[]) =>
      `trial,condition,rt\n${trials.map((t, i) => `${i + 1},${t},0.${411 + 7 * i}\n`).join('')}`;
    await tab.field('file').setInputFiles({ name: 'p1.csv', mimeType: 'text/csv', buffer: Buffer.from(logOf(trials)) });
    expect(await tab.answer('.verdict.yes')).toMatch(/^Valid.*3 times/);
    await tab.give('drop', 'p2.csv', logOf(trials.with(5, trials[4])));
    expect(await tab.answer('.verdict.no')).toMatch(/^Not valid/);
  });

  it("offers a doubt's fix as a button", async () => {
    await tab.open('#verify?n=2&times=2&alternating=true');
    const rows = [...'ABBCACADBABDCDABCDBDCBADACBC'].map((trial, i) => `${i < 3 ? 'practice' : 'main'},${trial}\n`);
    const answer = await tab.give('drop', 'log.csv', `phase,condition\n${rows.join('')}`);
    expect(answer).toMatch(/^Not valid/);
    expect(answer).not.toMatch(OTHER_SYNTAX);
    expect(await tab.press('where = phase=main')).toMatch(/^Valid: a trial order/);
  });

  it('takes a file to verify from any tool, as text, UTF-16, Excel or gzip', async () => {
    await tab.open();
    const text = greedyText(5, 3);
    expect(await tab.give('drop', 'a.txt', text)).toMatch(/^Valid.*n=5, k=3/);
    expect(await tab.give('paste', 'b.txt', Buffer.from(`\ufeff${text}`, 'utf16le'))).toMatch(/^Valid/);
    const workbook = readFileSync(join(ROOT, 'test/fixtures/workbooks/trials.xlsx'));
    expect(await tab.give('drop', 'trials.xlsx', workbook)).toMatch(/^Valid.*n=2, k=4/);
    expect(await tab.give('drop', 'c.gz', gzipSync(text))).toMatch(/^Valid/);
    await tab.give('drop', 'd.gz', gzipSync(text).subarray(0, -9));
    expect(await tab.page.locator('#error-file').innerText()).toContain('damaged gzip');
    await tab.field('text').fill('0110');
    expect(await tab.answer()).toMatch(/^Valid.*n=2, k=2/);
  });

  it('keeps private data out of the address and the history, and finds it again on the way back', async () => {
    await tab.open('#shift?word=01');
    await tab.paste('word', '1002001');
    await tab.press(/^verify/);
    await tab.field('text').fill('00110');
    await tab.give('drop', 'jane-doe.csv', 'janeA,janeB\n0,x\n0,y\n1,x\n1,y\n');
    await tab.press(/^Try .*jane/);
    await tab.page.getByText('More options').click();
    await tab.field('where').fill('janeB=x');
    const session = await tab.page.context().newCDPSession(tab.page);
    const { entries } = await session.send('Page.getNavigationHistory');
    expect(JSON.stringify(entries.map(({ url, title }) => [url, title]))).not.toMatch(/1002001|00110|jane/);

    for (let i = 0; i < 3; i++) await tab.page.goBack();
    expect(await tab.field('word').inputValue()).toBe('1002001');
    await tab.press('Copy link with my data');
    await expect.poll(() => tab.clipboard).toMatch(/#shift\?word=1002001$/);
  });

  it("withholds what a phone's keyboard pastes", async () => {
    await tab.open('#shift?k=2');
    await tab.field('word').focus();
    await tab.page.keyboard.insertText('01'.repeat(10));
    expect([await tab.answer(), await tab.hash]).toEqual([expect.stringContaining('n=20'), '#shift?k=2']);
  });

  it('gives no verdict on several files, which would seem to be on all of them', async () => {
    await tab.open('#verify');
    await tab.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      for (const text of ['0011', '0111']) dataTransfer.items.add(new File([text], `${text}.txt`));
      document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    expect(await tab.page.getByRole('alert').innerText()).toContain('one file at a time');
    expect(await tab.answer()).toContain('No answer yet');
  });

  it('shows markup from an address or a file as text', async () => {
    const tag = '<i>x</i>';
    await tab.open(`#generate?${new URLSearchParams({ n: '2', alphabet: `${tag},b`, [tag]: '1' })}`);
    expect([await tab.answer(), await tab.page.getByRole('alert').innerText()]).toEqual([
      expect.stringContaining(tag),
      expect.stringContaining(tag),
    ]);
    expect(await tab.page.locator('i').count()).toBe(0);
    expect(await tab.give('drop', `${tag}.csv`, `trial,${tag}\n1,A\n2,A\n3,B\n4,B\n`)).toContain(tag);
    expect(await tab.page.locator('i').count()).toBe(0);
  });

  it('saves n=26 whole, and shows only its start', async () => {
    expect((await tab.open('#generate?n=26')).length).toBeLessThan(5000);
    const { name, bytes } = await tab.save();
    expect(name).toBe('debruijn-n26-k2-prefer-max.txt');
    expect(bytes.equals(runCli(['generate', '--n', '26']).bytes)).toBe(true);
  });

  it('shows the progress of long work, and can cancel it', async () => {
    await tab.open('#at?offset=0&n=30&k=3');
    await tab.field('order').selectOption('pcr4');
    await tab.field('offset').fill('1e9');
    await tab.page.locator('progress[value]').waitFor();
    await tab.press('Cancel');
    expect(await tab.answer()).toBe('Run again');
    await tab.field('offset').fill('0');
    expect(await tab.answer('.result')).toMatch(/^[012]{30}$/);
  });

  it('refuses what a browser cannot hold, with the shell command', async () => {
    const answer = await tab.open('#generate?n=34');
    expect(answer).toContain('shiftbot generate --n 34 --output debruijn-n34-k2-prefer-max.txt');
    expect(answer).not.toContain('Save as');
  });

  it('works when the sandbox serves it', async () => {
    const sandbox = await new Sandbox().start(0);
    onTestFinished(() => sandbox.stop());
    await tab.page.goto(new URL('/shiftbot.html#find?word=0121&k=3', sandbox.apiUrl).href);
    expect(await tab.answer('.result')).toBe('41');
  });

  it('is forbidden to make a request', async () => {
    await tab.open();
    // Without the policy even this would succeed, and it reaches no host.
    expect(await tab.page.evaluate(() => fetch('data:,').then(String, String))).toContain('Failed to fetch');
    expect(tab.problems.splice(0).join()).toContain('Content Security Policy');
  });

  it('works by keyboard alone', async () => {
    await tab.open();
    const { keyboard } = tab.page;
    async function tabTo(label: string) {
      const focused = () => tab.page.evaluate(() => document.activeElement!.id || document.activeElement!.textContent);
      for (let i = 0; i < 30 && (await focused()) !== label; i++) await keyboard.press('Tab');
    }
    await tabTo('field-n');
    await keyboard.type('11');
    await tab.answer();
    await tabTo('Try n = 10');
    await keyboard.press('Enter');
    await tab.answer();
    await tabTo('Save as SVG');
    const [download] = await Promise.all([tab.page.waitForEvent('download'), keyboard.press('Enter')]);
    expect(download.suggestedFilename()).toBe('debruijn-n10-k2-prefer-max.svg');
  });

  it.each([
    [320, 'dark'],
    [1280, 'light'],
  ] as const)('passes axe and fits a width of %i, in %s', async (width, colorScheme) => {
    const own = await Tab.create(browser, { viewport: { width, height: 800 }, colorScheme });
    onTestFinished(() => own.page.close());
    await own.open();
    await own.page.evaluate(axe.source);
    const views = ['#draw?n=14&x=1', '#verify?text=0011', '#verify?text=0111', '#verify', '#generate?n=40&order=pcr3'];
    for (const view of [...views, 'Trial order']) {
      await (view.startsWith('#') ? own.page.goto(new URL(view, own.page.url()).href) : own.press(view));
      await own.answer();
      const found = await own.page.evaluate(async () => {
        document.querySelector('details')!.open = true;
        const { violations } = await window.axe.run();
        const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
        return { faults, width: document.documentElement.scrollWidth };
      });
      expect(found, view).toEqual({ faults: [], width });
    }
  });
});
