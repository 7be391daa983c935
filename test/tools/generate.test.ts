import { expect, it } from 'vitest';
import { shellFlags, shellLine } from '../../src/tools/shell-line.js';
import { runLine } from '../support/tools.js';

async function notesOn(options: string) {
  const { tool, answer } = await runLine(`/generate n:2 seed:1 times:2 alternating:true ${options}`);
  return tool.describe(answer, { show: String, stress: String, options: shellFlags, command: shellLine }).notes;
}

it('says what length a list of trials needs, unless it has that length', async () => {
  // Five conditions make 5 × 4 pairs, each twice, and the first trial follows nothing.
  expect(await notesOn('alphabet:A-E format:csv length:25')).toEqual([
    expect.stringMatching(/25 trials.*--length 41$/),
  ]);
  expect(await notesOn('alphabet:A-E format:csv')).toEqual([expect.stringMatching(/40 trials.*--length 41$/)]);
  expect(await notesOn('alphabet:A-E format:csv length:41')).toEqual([]);
  expect(await notesOn('alphabet:A-E format:linear')).toEqual([]);
});
