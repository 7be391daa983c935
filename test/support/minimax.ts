import { makeMove, resultOf, startPlay, type Move, type Play, type Result } from '../../src/core/game/play.js';
import { greedyCycle } from './oracle.js';

/** Minimax over the paper's rules, on plain lists of visited words. It walks the engine beside it, to compare. */
export function solve(
  start: number[],
  k: number,
  visit: (play: Play, values: Partial<Record<Move, Result>>, value: Result) => void,
) {
  const par = greedyCycle(start.length, k).findIndex((w) => String(w) === String(start)) + 1;
  const choose = (play: Play, preferred: Result[], values: Partial<Record<Move, Result>>) => {
    const value = preferred.find((result) => Object.values(values).includes(result))!;
    visit(play, values, value);
    return value;
  };
  const round = (path: number[][], play: Play): Result => {
    const w = path.at(-1)!;
    const rounds = path.length - 1;
    const repeats = path.slice(0, -1).some((seen) => String(seen) === String(w));
    const home = rounds > 0 && !w.some(Boolean);
    const over = home ? (rounds < par ? 'alice' : 'tie') : repeats || rounds >= par ? 'bob' : undefined;
    if (resultOf(play) !== over) throw new Error(`wrong result after ${path.join(' ')}`);
    if (over) return over;
    const s = w.at(-1)!;
    const go = (symbol: number, from: Play, move: Move) =>
      round([...path, [symbol, ...w.slice(0, -1)]], makeMove(from, move));
    const alice = (at: Play) =>
      choose(at, ['alice', 'tie', 'bob'], { reset: go(0, at, 'reset'), keep: go(s, at, 'keep') });
    if (s === k - 1) return alice(play);
    const pass = s === 0 ? go(0, play, 'pass') : alice(makeMove(play, 'pass'));
    return choose(play, ['bob', 'tie', 'alice'], { raise: go(s + 1, play, 'raise'), pass });
  };
  return round([start], startPlay(start, k));
}
