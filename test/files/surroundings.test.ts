// What stands round the symbols is left out, and never judged in their place.
import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';

const GOOD = '0000100110101111';
const BAD = '0000100110101110';
const letters = (bits: string, pair: string) => bits.replace(/\d/g, (bit) => pair[Number(bit)]);
const spaced = (bits: string) => [...bits].join(' ');

it.each(
  Object.entries({
    'a quoted line and a remark': (s) => `> Try 00010111\n\nMine is different:\n\n${s}\n`,
    'a banner and a time': (s) => `De Bruijn generator v1.2\n=======\n${s}\n-------\nDone in 0.003 s\n`,
    'a command and its output': (s) => `$ ./debruijn 2 4\nGenerating B(2,4)...\n${s}\n`,
    'a block of YAML': (s) => `sequence: |\n  ${s}\n`,
    'a table with its counts below': (s) =>
      `Trial,Cue\n${Array.from(letters(s, 'AB'), (cue, i) => `${i},${cue}\n`).join('')}\nCue,Count\nA,8\nB,8\n`,
    'onsets and durations': (s) => Array.from(s, (bit, i) => `${2 * i} 1.0 ${bit}\n`).join(''),
    'a count of trials with a gap and a remark': (s) =>
      `trial,cue\n${Array.from(letters(s, 'AB'), (cue, i) => `${['', 'ca. 1'][i] ?? i},${cue}\n`).join('')}`,
    'questions and remarks with colons': (s) =>
      `trial,cue,Q1: sure?\n${Array.from(s, (bit, i) => `${i},${bit},note: ${i}\n`).join('')}`,
    'a boxed banner': (s) => `***********\n* Results *\n***********\n${s}\n`,
    'statistics in its own digits': (s) => `Result: ${s}\nFirst window: 0000\nElapsed: 1001 ms\n`,
    'a time of day': (s) => `Date: Mon, 4 Mar 2024 10:01:11 +0100\n${s}\n`,
    'a sentence, spaced out': (s) => `My answer is ${spaced(s)} and I think it works.`,
    'a sentence that ends in a setting': (s) => `I got ${s} for n=4.`,
    'tags of a forum': (s) => `[code]${s}[/code]`,
    XML: (s) => `<?xml version="1.0"?>\n<sequence n="4">${s}</sequence>\n`,
    'notes in brackets': (s) => `(top) ${letters(s, 'RB')} (bottom)`,
    'the ends of a strand': (s) => `Oligo 1: 5′-${letters(s, 'AT')}-3′`,
    "Python's mark for bytes": (s) => `b'${letters(s, 'ab')}'`,
    'a full stop': (s) => `Coins: ${[...letters(s, 'HT')].join('-')}.`,
    'slashes between groups': (s) => letters(s, 'RB').replace(/.{4}(?!$)/g, '$& / '),
    'ranges of places': (s) => `1-6: ${spaced(s.slice(0, 6))}\n7-16: ${spaced(s.slice(6))}\n`,
    'numbers of rows': (s) => `Row 1: ${s.slice(0, 8)}\nRow 2: ${s.slice(8)}\n`,
    'places before letters': (s) => `1 ${letters(s.slice(0, 10), 'at')}\n11 ${letters(s.slice(10), 'at')}\n`,
    'a definition in Lisp': (s) => `(define db '(${spaced(s)}))`,
    "pandas' count of rows": (s) =>
      `  cond   rt\n${Array.from(letters(s, 'AB'), (cue, i) => `${i}  ${cue}  ${400 + 7 * i}\n`).join('')}\n[16 rows x 2 columns]\n`,
    'a table, as lists in its first column': (s) =>
      `colour,trial\n${Array.from(s, (bit, i) => `"[${bit}, -1]",${i}\n`).join('')}`,
  } satisfies Record<string, (bits: string) => string>),
)('judges just the symbols among %s', async (_, save) => {
  expect(await verify(save(GOOD))).toMatchObject({ valid: true, n: 4, length: 16, sequenceCount: 1 });
  expect(await verify(save(BAD))).toMatchObject({ valid: false, length: 16, flaw: { kind: 'repeat' } });
});

it('judges a short sequence of full length beside a long one', async () =>
  expect(await verify(`long: 00000100011001010011101011011111\nshort: 00010110\n`)).toMatchObject({
    sequences: [{ valid: true }, { valid: false }],
  }));

it.each(['subject', 'ID', 'sub'])('takes no counter that begins again for each %s for a sequence', async (person) => {
  const trials = (who: number, bits: string) => Array.from(letters(bits, 'AB'), (cue, i) => `${who},${i + 1},${cue}\n`);
  const log = (second: string) => [`${person},trial,face\n`, ...trials(1, GOOD), ...trials(2, second)].join('');
  expect(await verify(log(GOOD))).toMatchObject({ valid: true, column: 'face', sequenceCount: 2 });
  expect(await verify(log(BAD))).toMatchObject({ valid: false, column: 'face', sequenceCount: 2 });
});

it('takes no counter that begins again for each block for a sequence', async () => {
  const rows = Array.from(letters(`${BAD}0`.repeat(3), 'AB'), (cue, i) => `${Math.floor(i / 17)},${i % 17},${cue}\n`);
  expect(await verify(`block,trial,face\n${rows.join('')}`)).toMatchObject({ valid: false, column: 'face' });
});
