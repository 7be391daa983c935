import { expect, it } from 'vitest';
import { countRotations, largestRotation } from '../../../src/core/game/rotation.js';
import { allWords, boards, compare, rotations } from '../../support/oracle.js';

it('finds the first largest rotation of any word, and counts the different ones', () => {
  const words = boards(1100).flatMap(({ n, k }) => (k <= 5 ? allWords(n, k) : []));
  const expected = words.map((word) => {
    const all = rotations(word).map(String);
    return [all.indexOf(String(rotations(word).sort(compare).at(-1))), new Set(all).size];
  });
  expect(words.map((word) => [largestRotation(word), countRotations(word)])).toEqual(expected);
});
