import { expect, it } from 'vitest';
import { turnLog } from '../../../src/bot/games/views/log.js';
import { makeMove, startPlay, type Move } from '../../../src/core/game/play.js';

const after = (moves: string) => (moves.split(' ') as Move[]).reduce(makeMove, startPlay([0, 0, 0], 2));

// The rounds are those of the worked game in docs/game.md.
it.each([
  [
    'alice',
    'raise pass raise',
    [
      '-# From `000`, you had no choice yet:',
      '> **1** Bob raised → `100`',
      '> **2** Bob passed a 0 → `010`',
      '> **3** Bob raised → `101`',
    ],
  ],
  ['alice', 'raise pass raise keep raise', ['> **4** You kept → `110`', '> **5** Bob raised → `111`']],
  ['bob', 'raise pass raise keep', ['> **3** You raised → `101`', '> **4** Forced pass, Alice kept → `110`']],
] as const)("%s's log after %s goes back to that side's last choice", (side, moves, log) => {
  expect(turnLog(after(moves), side, side)).toBe(log.join('\n'));
});
