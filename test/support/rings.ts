// Ring puzzles by brute force, with none of the product's deductions.
import { range } from './oracle.js';

export const windowsIn = (ring: string, n: number) => range(ring.length).map((at) => ring.repeat(2).slice(at, at + n));
export const wordsIn = (ring: string, n: number) => windowsIn(ring, n).filter((word) => /^\d+$/.test(word));
export const hasRepeat = (ring: string, n: number) => new Set(wordsIn(ring, n)).size < wordsIn(ring, n).length;
export const canBecome = (window: string, word: string) =>
  [...window].every((char, i) => /\D/.test(char) || char === word[i]);

/** Tries every symbol in every blank, and gives up on a branch only once a word has repeated. */
export function solutionsOf(ring: string, n: number, k: number): string[] {
  if (hasRepeat(ring, n)) return [];
  return /\D/.test(ring) ? range(k).flatMap((symbol) => solutionsOf(ring.replace(/\D/, String(symbol)), n, k)) : [ring];
}

/** The states of a player who fills the blanks in any order. */
export function statesOf({ clues, solution }: { clues: string; solution: string }, random: () => number) {
  const states = [];
  for (const cells = [...clues]; cells.join('') !== solution;) {
    states.push(cells.join(''));
    const open = range(cells.length).filter((at) => /\D/.test(cells[at]));
    const at = open[Math.floor(random() * open.length)];
    cells[at] = solution[at];
  }
  return states;
}
