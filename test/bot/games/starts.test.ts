import { expect, it } from 'vitest';
import { typedStart } from '../../../src/bot/games/starts.js';

it('takes an n beside a start only if the two agree', () => {
  expect(typedStart('2103', { n: 4 }).play).toMatchObject({ n: 4, k: 4 });
  expect(() => typedStart('2103', { n: 3 })).toThrow('n: is 3, but start has 4 symbols.');
});
