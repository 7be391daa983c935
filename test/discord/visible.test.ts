import fc from 'fast-check';
import { expect, it } from 'vitest';
import { verifyView } from '../../src/discord/answers/verify.js';
import { bold, code, codeBlock, escape } from '../../src/discord/markup.js';
import { visibleIn } from '../../src/discord/visible.js';
import { runLine, viewOf } from '../support/tools.js';

const ID = '700000000000000001';
const seen = (markdown: string) => visibleIn(markdown).texts.join(' | ');

it.each([
  ['>>> 0001\n0111', '0001\n0111'],
  ['> 0001\n## 0111\n-# 01', '0001 | 0111 | 01'],
  ['# Round 01\n0001\n0111', '0001\n0111 | Round 01'],
  ['- + + -', '- + + -'],
  ['- 0 0 1 1', '0 0 1 1'],
  ['~~0101~~ 0011', '0011'],
  ['0~~01~~1', '0011'],
  [`<@${ID}>: 0011`, '0011'],
  [`<@&${ID}>: 0011`, '0011'],
  ['@everyone, 0011', '0011'],
  ['@here: 0011', '0011'],
  ['- 0001\n  * 0111\n3. 01', '0001\n0111\n01'],
  ['-1 1 - 1', '-1 1 - 1'],
  ['***__~~||0011||~~__***', '0011'],
  ['\\*\\*00', '**00'],
  ['♠♠♥♥', '♠♠♥♥'],
  [`<:red:${ID}><a:blue:${ID}>`, 'red  blue'],
  [`<@&${ID}> <#${ID}> @here </verify:${ID}> <t:1700000000:R> 0011`, '0011'],
  ['[0011](https://example.com/01) https://example.com/10 <https://example.com>', '0011'],
  ['[0, 0, 1, 1]', '[0, 0, 1, 1]'],
])('%j is seen as %j', (markdown, text) => expect(seen(markdown)).toBe(text));

it('tells code from text, and a span from a part of a word', () => {
  expect(visibleIn('`a*b*` and ``c`d`` ```py\n**e**\n```')).toMatchObject({
    spans: ['a*b*', 'c`d'],
    blocks: ['**e**'],
  });
  expect(visibleIn('0001`011`1')).toEqual({ texts: ['00010111'], spans: [], blocks: [] });
});

const PIECES = [...'*_~|`\\#>-[]():a1 ', '**', '```', '||', '1. ', '- ', `<@${ID}>`, '@here', 'https://a.b', ':a:'];
const hostile = fc
  .string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 6 })
  .filter((text) => text === text.trim());

it("users' text is seen as it was typed, inside and beside the bot's markup", () => {
  const check = fc.property(hostile, hostile, (a, b) => {
    expect(seen(escape(a))).toBe(a);
    expect(seen(codeBlock(a))).toBe(a);
    expect(seen(`## ${code(a)} ${bold(`▸${code(b)}◂`)} **and** ${code(a)}`)).toBe(`${a} ▸${b}◂ and ${a}`);
  });
  fc.assert(check, { numRuns: 1000 });
});

it('a word that holds ** is marked in place, and breaks no bold', async () => {
  const place = await viewOf('/find word:a**b alphabet:*ab');
  expect(seen(place.content)).toMatch(/\n… [*ab]{6} ▸a\*\*b◂ [*ab]{6} … /);
  const verdict = verifyView((await runLine('/verify text:***a***a alphabet:*a')).answer as never);
  expect(seen(verdict.content)).toContain('▸***◂');
});
