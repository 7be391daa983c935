import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadTools } from '../../src/tools/index.js';
import { EMPTY, addressOf, givenOf, parseAddress, withValues } from '../../src/web/question.js';

const tools = await loadTools();
const shift = tools.find(({ name }) => name === 'shift')!;

function read(hash: string) {
  const { tool, question, warning } = parseAddress(tools, hash);
  return { name: tool?.name, given: tool && givenOf(tool, question), warning };
}

it('spells a question as its tool and its options', () => {
  expect(addressOf(shift, withValues(EMPTY, { word: '0121', k: 3, seed: undefined }))).toBe('#shift?word=0121&k=3');
  expect(read('#shift?word=0121&k=3')).toEqual({ name: 'shift', given: { word: '0121', k: 3 }, warning: '' });
});

it('gets any text back from an address that has been through a URL parser', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), fc.string({ minLength: 1 }), (word, alphabet) => {
      const { hash } = new URL(addressOf(shift, withValues(EMPTY, { word, alphabet })), 'file:///shiftbot.html');
      expect(read(hash).given).toEqual({ word, alphabet });
    }),
  );
});

it.each([
  ['alternating', true],
  ['alternating=true', true],
  ['alternating=false', undefined],
  // The option's own check refuses this, where a guess might be wrong.
  ['alternating=no', 'no'],
])('reads the flag in %s as %s', (query, value) => {
  expect(read(`#shift?${query}`).given).toEqual({ alternating: value });
});

it.each([
  ['#shift?word=01&colour=red', '“colour=red”'],
  ['#shift?word=01&word=10', '“word=10”'],
  ['#shift?__proto__=1&constructor=2', '“__proto__=1”, “constructor=2”'],
  ['#verify?file=log.csv', '“file=log.csv”'],
  ['#toString', 'no tool called “toString”'],
])('says what it could not use of %s', (hash, warning) => {
  expect(read(hash).warning).toContain(warning);
});

it('withholds a field from when it gets private text until it is emptied', () => {
  const pasted = withValues(EMPTY, { word: '0121', k: 3 }, true);
  const edited = withValues(pasted, { word: '01210' });
  const retyped = withValues(withValues(edited, { word: '' }), { word: '2' });
  expect([pasted, edited, retyped].map((question) => addressOf(shift, question))).toEqual([
    '#shift?k=3',
    '#shift?k=3',
    '#shift?k=3&word=2',
  ]);
});
