// Reads each card as a player would, and checks all that it says against the puzzle by brute force.
import { expect, it } from 'vitest';
import { GUIDED, dailyRing, ringSchema, type Ring } from '../../../src/bot/games/ring-id.js';
import { startProgress, withPress, type Press, type Progress } from '../../../src/bot/games/ring.js';
import { ringSummary, unsolvedView, withEarlierDay } from '../../../src/bot/games/views/ring.js';
import { containerOf } from '../../../src/discord/card.js';
import { buttonsOf, checkComponents, textOf, type Component } from '../../../src/sandbox/components.js';
import { allWords, range, seeded } from '../../support/oracle.js';
import { canBecome, hasRepeat, statesOf, windowsIn, wordsIn } from '../../support/rings.js';

const random = seeded(Number(process.env.SEED ?? 1));
const seed = Math.floor(random() * 5000);
const rings = range(7).flatMap((i) => [dailyRing(20_000 + seed + i), ringSchema.parse(`${i + 1}-${seed}`)]);

const lettersIn = (cells: string) => [...cells.replace(/\d/g, '')];
const chipsIn = (text = '') => Array.from(text.matchAll(/`(\w+)`/g), (match) => match[1]);
const progressAt = ({ clues }: Ring, cells: string) => ({
  ...startProgress(0),
  filled: lettersIn(clues).filter((blank) => !cells.includes(blank)),
});
const states = rings.flatMap((ring) =>
  statesOf(ring, random).map((cells) => ({ ring, cells, progress: progressAt(ring, cells) })),
);

function cardAfter(ring: Ring, progress: Progress, press: Press) {
  const view = unsolvedView(ring, withPress(ring, progress, press, 0), press);
  const card = { isCard: true, content: '', components: [containerOf(withEarlierDay(view, 1, 2)) as Component] };
  checkComponents(card);
  const text = textOf(card);
  const [, drawing, , table] = text.split(/```\n?/);
  const enabled = buttonsOf(card).flatMap(({ label, disabled }) => (disabled ? [] : [label]));
  return { text, drawing, table, enabled };
}

/** Reads a drawing's cells by their angle about its centre, clockwise from the first cell of the top row. */
function readClockwise(drawing: string) {
  const cells = drawing
    .split('\n')
    .flatMap((row, y) =>
      Array.from(row.matchAll(/\[\w\]|>\w<|\w/g), (m) => ({ text: m[0], x: m.index + m[0].length / 2, y })),
    );
  const mean = (axis: 'x' | 'y') => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length;
  const angleOf = ({ x, y }: (typeof cells)[0]) => Math.atan2(y - mean('y'), x - mean('x'));
  const turnOf = (cell: (typeof cells)[0]) => (angleOf(cell) - angleOf(cells[0]) + 2 * Math.PI) % (2 * Math.PI);
  return [...cells].sort((a, b) => turnOf(a) - turnOf(b)).map(({ text }) => text);
}

const spotsOf = (cells: string, n: number, word: string) => windowsIn(cells, n).filter((each) => canBecome(each, word));
const missingIn = (cells: string, { n, k }: Ring) =>
  allWords(n, k)
    .map((word) => word.join(''))
    .filter((word) => !wordsIn(cells, n).includes(word));
const symbolsLeft = (cells: string, { n, k }: Ring, blank: string) =>
  range(k).filter((symbol) => !hasRepeat(cells.replace(blank, String(symbol)), n));

/** Checks each claim in `text`, and returns the blank whose digit it proves, if any. */
function checkClaims(text: string, ring: Ring, cells: string) {
  const repeats = [...text.matchAll(/(\w)=(\d) would repeat `(\d+)`/g)];
  for (const [, blank, symbol, word] of repeats)
    expect(wordsIn(cells.replace(blank, symbol), ring.n).filter((each) => each === word).length).toBeGreaterThan(1);
  const [, word, window] = /missing `(\d+)` fits only at `(\w+)`/.exec(text) ?? [];
  if (word) expect([wordsIn(cells, ring.n).includes(word), spotsOf(cells, ring.n, word)]).toEqual([false, [window]]);
  const [, blank, symbol] = /so \*\*(\w)=(\d)\*\*/.exec(text) ?? [];
  if (!blank) return undefined;
  const reasonsGive = word
    ? [word[window.indexOf(blank)]]
    : range(ring.k)
        .map(String)
        .filter((each) => !repeats.some((match) => match[1] === blank && match[2] === each));
  expect([reasonsGive, ring.solution[cells.indexOf(blank)]]).toEqual([[symbol], symbol]);
  return blank;
}

it('draws each cell once, clockwise, with blanks marked, within the width of a phone', () => {
  for (const ring of [GUIDED, ...rings]) {
    const { drawing, table } = cardAfter(ring, startProgress(0), { blank: 'A' });
    const marked = Array.from(ring.clues, (cell) => (cell === 'A' ? '>A<' : cell.replace(/\D/, '[$&]')));
    expect(readClockwise(drawing)).toEqual(marked);
    expect(drawing + table).toMatch(/^([ -~]{0,26}\n)+$/);
  }
});

it("shows the picked blank's words, what each digit makes of them, and every used word that they could repeat", () => {
  for (const { ring, cells, progress } of states) {
    const blank = lettersIn(cells)[Math.floor(random() * lettersIn(cells).length)];
    const { text, table } = cardAfter(ring, progress, { blank });
    const windows = windowsIn(cells, ring.n)
      .filter((window) => window.includes(blank))
      .sort((a, b) => b.indexOf(blank) - a.indexOf(blank));
    const rows = windows.map((window) => [
      window.replace(/\D/g, (letter) => (letter === blank ? `[${blank}]` : '?')),
      ...range(ring.k).flatMap((symbol) => /^\d+$/.exec(window.replace(blank, String(symbol))) ?? []),
    ]);
    expect(
      table
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.trim().split(/ +/)),
    ).toEqual(rows);
    const used = wordsIn(cells, ring.n).filter((word) => windows.some((window) => canBecome(window, word)));
    expect(chipsIn(/Already used:.*/.exec(text)![0])).toEqual(used.sort());
  }
});

it('names a kind of step that can be taken, with the blanks or the words to try', () => {
  for (const { ring, cells, progress } of states) {
    const { text } = cardAfter(ring, progress, {});
    const missing = missingIn(cells, ring);
    const shown = chipsIn(/(?:missing words, try|Missing words:\n).*/.exec(text)?.[0] ?? '');
    const blanks = lettersIn(cells);
    const settled = blanks.filter((blank) => symbolsLeft(cells, ring, blank).length === 1);
    if (missing.length <= 10) expect(shown).toEqual(missing);
    else expect(shown.filter((word) => missing.includes(word))).toHaveLength(settled.length > 0 ? 0 : 1);
    if (blanks.length === 1) continue;
    if (settled.length > 0) {
      const completing = blanks.filter(
        (blank) => missingIn(cells.replace(blank, ring.solution[cells.indexOf(blank)]), ring).length < missing.length,
      );
      expect(text).toContain(`**Rule out a digit.** Try a blank that would complete a word: ${completing.join(', ')}.`);
    } else {
      expect(text).toContain('Place a word');
      expect(shown.map((word) => spotsOf(cells, ring.n, word).length)).toContain(1);
    }
  }
});

it('gives a hint whose reason proves its answer, and picks that blank', () => {
  for (const { ring, cells, progress } of states) {
    const { text, enabled } = cardAfter(ring, progress, { isHint: true });
    expect(enabled).toContain(`${checkClaims(text, ring, cells)}=0`);
  }
});

it('answers every miss with a true step, which is about the same blank whenever one is', () => {
  const kinds = new Set<string>();
  for (const { ring, cells, progress } of states.filter(() => random() < 0.3)) {
    const onlySpots = missingIn(cells, ring)
      .map((word) => spotsOf(cells, ring.n, word))
      .filter((spots) => spots.length === 1);
    for (const blank of lettersIn(cells))
      for (const symbol of range(ring.k).filter((each) => String(each) !== ring.solution[cells.indexOf(blank)])) {
        const { text, enabled } = cardAfter(ring, progress, { blank, symbol: String(symbol) });
        const proved = checkClaims(text, ring, cells);
        let kind = `Miss! ${blank} is not ${symbol}, but neither step shows that yet`;
        if (onlySpots.some(([window]) => window.includes(blank))) kind = 'Miss! The missing';
        if (!symbolsLeft(cells, ring, blank).includes(symbol)) kind = `Miss! ${blank}=${symbol} would repeat`;
        expect(text).toContain(kind);
        if (!kind.includes('repeat'))
          expect([proved !== undefined, proved === blank]).toEqual([true, kind.includes('missing')]);
        expect(enabled).not.toContain(`${blank}=${symbol}`);
        kinds.add(kind.split(' ').at(-1)!);
      }
  }
  expect(kinds.size).toBe(3);
});

it('picks the last blank by itself', () => {
  for (const { ring, cells, progress } of states.filter(({ cells }) => lettersIn(cells).length === 1)) {
    const digits = range(ring.k).map((symbol) => `${lettersIn(cells)[0]}=${symbol}`);
    expect(cardAfter(ring, progress, {}).enabled).toEqual([...digits, 'Hint', 'Rules', 'Open that ring']);
  }
});

it('guides a new player through ruling out and then placing, one blank at a time', () => {
  const said = [
    ['A0001BC1', {}, 'rule out a digit', 'A'],
    ['A0001BC1', { blank: 'A' }, 'A=0 would repeat', 'A A=0 A=1'],
    ['10001BC1', { blank: 'A', symbol: '1' }, 'fits only at', 'B'],
    ['10001BC1', { blank: 'B' }, 'turns `01B` into `010`', 'B B=0 B=1'],
    ['100010C1', { blank: 'B', symbol: '0' }, 'One blank is left', 'C=0 C=1'],
  ] as const;
  for (const [cells, press, advice, buttons] of said) {
    const { text, enabled } = cardAfter(GUIDED, progressAt(GUIDED, cells), press);
    checkClaims(text, GUIDED, cells);
    expect([text, enabled.join(' ')]).toEqual([expect.stringContaining(advice), `${buttons} Skip Open that ring`]);
  }
});

it('has one mark for each miss, hint and blank, however they fall', () => {
  for (const ring of rings) {
    let progress: Progress = startProgress(0);
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    while (progress.seconds === undefined) {
      const fill = { blank: pick(lettersIn(ring.clues)), symbol: String(pick(range(ring.k))) };
      progress = withPress(ring, progress, random() < 0.1 ? { isHint: true } : fill, 0);
    }
    const { marks, score } = ringSummary(ring, progress);
    const [misses, hints, blanks] = ['❌', '💡', '✅'].map((mark) => marks.split(mark).length - 1);
    expect([misses, hints, blanks]).toEqual([
      ...score.match(/\d+/g)!.slice(0, 2).map(Number),
      lettersIn(ring.clues).length,
    ]);
  }
});
