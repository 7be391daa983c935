// The ladder, as the first card of a game, its result and /stats show it. `passed` counts the rungs behind a user.
import { ButtonStyle } from 'discord.js';
import { commandLine } from '../../../discord/answers/style.js';
import { code, lines } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import { LADDER, rungOf } from '../ladder.js';
import { outcomeOf, soloSide, type Match } from '../match.js';
import { pointsFor } from '../points.js';

const AT_THE_TOP = '🏆 You are at the top!';

const bar = (passed: number): string => `Ladder ${'🟩'.repeat(passed)}${'⬜'.repeat(LADDER.length - passed)}`;
const numberOf = (index: number): string => `rung ${index + 1} of ${LADDER.length}`;

/** A user's place on the ladder, with the command that starts their next rung. */
export function ladderLine(passed: number): string {
  const next = LADDER[passed];
  if (!next) return `${bar(passed)} ${AT_THE_TOP}`;
  const { side, n, k, level } = next;
  return `${bar(passed)} On ${numberOf(passed)}: ${code(commandLine('play', { as: side, n, k, level }))}`;
}

/** What the first card of a match says if the match is on the ladder. */
export function ladderGoal(match: Match): string | false {
  const index = rungOf(match);
  return index >= 0 && `**Ladder, ${numberOf(index)}:** ${match.level === 'perfect' ? 'tie' : 'win'} with no hint.`;
}

/** Why a match on the ladder has not passed its rung, unless it was simply lost. */
function whyNotPassed(match: Match): string | false {
  if (match.hinted.length > 0) return '-# A rung is passed only with no hint.';
  return outcomeOf(match) === 'tie' && '-# This rung takes a win, so you need the bot to slip.';
}

/** What the result of a game against the bot says about the ladder. */
export function ladderResult(match: Match, passed: number): string {
  if (passed === LADDER.length) return ladderLine(passed);
  const index = rungOf(match);
  const hasJustPassed = passed > 0 && index === passed - 1 && pointsFor(match, soloSide(match)!) > 0;
  if (passed === 0 && index < 0)
    return `**What next?** A ladder of ${LADDER.length} games starts with a bot that can be beaten.`;
  return lines(
    `${bar(passed)} ${hasJustPassed ? '**Rung passed!**' : `${passed} of ${LADDER.length}`}`,
    index === passed && whyNotPassed(match),
  );
}

/** The button that starts a user's next rung after `match`, unless they are at the top. */
export function ladderButton(match: Match, passed: number): Button | undefined {
  const next = LADDER[passed];
  const lead = rungOf(match) === passed ? 'Again' : 'Next';
  return next && button(`${lead}: ${next.aim}`, buttonId('rung', passed), ButtonStyle.Success);
}
