import { expect, it } from 'vitest';
import { InputError, at, draw, find, shift } from '../src/index.js';

it('takes a list of symbols as it is', async () => {
  const alphabet = ['0-4', '5-9'];
  expect(await at({ offset: 0, n: 2, alphabet })).toMatchObject({ k: 2, word: '5-9 5-9' });
  expect(await shift({ word: '5-9 0-4', alphabet })).toMatchObject({ next: '0-4 0-4' });
});

it.each([
  () => at({ offset: 1e20, n: 90 }),
  () => at({ offset: 0, n: 3, order: 'random' }),
  () => find({} as never),
  async () => draw({ n: 11 }),
])('refuses bad input %# with an InputError', (call) => expect(call()).rejects.toThrow(InputError));
