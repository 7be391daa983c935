// Looks back over a game: its moves, the slip that decided it, and its path round the cycle.
import { distanceLeft, resultAfter, roundsOf, verdictOf, wordOf, type Move, type Play, type Slip } from './play.js';

/**
 * The move that ended a round. After a pass that is Alice's reset or keep, unless the symbol was 0 and she had no
 * choice.
 */
export function moveOf(play: Play, round: number): Move {
  const taken = wordOf(play, round - 1).at(-1)!;
  const placed = wordOf(play, round)[0]!;
  if (placed !== taken) return placed > taken ? 'raise' : 'reset';
  return taken === 0 ? 'pass' : 'keep';
}

/** How many words of best play a slip by Bob jumped over. Alice can finish that many rounds sooner. */
export const wordsSkipped = ({ from, to }: Slip): bigint => from - 1n - to;

/**
 * The slip that decided the game: the last one that changed who would win with best play. Undefined if there was no
 * slip.
 */
export function turningPoint(play: Play): Slip | undefined {
  const final = verdictOf(play);
  let turning: Slip | undefined;
  let lowest = play.par;
  for (const slip of play.slips) {
    if (slip.from < lowest) lowest = slip.from;
    const verdict = lowest <= slip.to ? 'bob' : resultAfter(play, BigInt(slip.round) + slip.to);
    turning = verdict === final ? (turning ?? slip) : undefined;
  }
  return turning;
}

/** The state of the game just before a slip was made. */
export function rewind(play: Play, slip: Slip): Play {
  const trail = play.trail.slice(roundsOf(play) - slip.round + 1);
  return { ...play, trail, passed: slip.by === 'alice', slips: play.slips.slice(0, play.slips.indexOf(slip)) };
}

/**
 * One stretch of a game's path: either some rounds of best play, or a single round with a slip. Its ends are given as
 * distances in rounds from 0…0.
 */
interface Leg {
  readonly from: bigint;
  readonly to: bigint;
  readonly slip?: Slip;
}

export function legsOf(play: Play): Leg[] {
  const played = play.slips.filter(
    (slip, i) => slip.round <= roundsOf(play) && play.slips[i + 1]?.round !== slip.round,
  );
  const legs: Leg[] = [];
  let at = play.par;
  for (const slip of played) {
    legs.push({ from: at, to: slip.from }, { from: slip.from, to: slip.to, slip });
    at = slip.to;
  }
  const unfinished = play.slips.find((slip) => slip.round > roundsOf(play));
  legs.push({ from: at, to: unfinished?.from ?? distanceLeft(play) });
  return legs.filter((leg) => leg.slip ?? leg.from !== leg.to);
}
