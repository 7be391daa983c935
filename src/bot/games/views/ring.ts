// The cards of Complete the ring.
import { ButtonStyle } from 'discord.js';
import { blanksOf, nextDeduction, symbolsOf, windowsOf } from '../../../core/game/deductions.js';
import { dateOf } from '../../../core/game/puzzle.js';
import { LEVELS, answerAt } from '../../../core/game/ring.js';
import { nameOfDay } from '../../../daily/post-view.js';
import { showSeconds } from '../../../daily/standings-view.js';
import { ACCENT, type Card, type Part } from '../../../discord/card.js';
import { code, counted, lines, small } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import { TODAY_ID, practiceId, type Ring } from '../ring-id.js';
import { cellsOf, counts, hasMissed, type Press, type Progress } from '../ring.js';
import { inRows } from './board.js';
import { nextPuzzle, rankLine, streakLine, type Player, type Summary } from './puzzle.js';
import { drawRing, drawWords } from './ring-drawing.js';
import { explainMiss, explainStep, guideStep, missingList, promptFor, usedList } from './ring-steps.js';

const BUTTONS_PER_ROW = 5;
/** A phone wraps a fifth button whose label has several characters. */
const WIDE_BUTTONS_PER_ROW = 4;

function titleOf(ring: Ring): string {
  if (ring.kind === 'daily') return `Ring of ${nameOfDay(ring.day)}`;
  return ring.kind === 'guided' ? 'Your first ring' : 'Practice ring';
}

const faultsOf = ({ misses, hinted }: Progress): string =>
  `${misses.length} ${misses.length === 1 ? 'miss' : 'misses'} · ${counted(hinted.length, 'hint')}`;

/** One mark for each miss, hint and filled blank. They are in the order of filling, which hides which blank was hard. */
function marksOf({ filled, misses, hinted }: Progress): string {
  const marks = filled.map((blank) => {
    const missed = misses.filter((miss) => miss.blank === blank).length;
    return `${'❌'.repeat(missed)}${hinted.includes(blank) ? '💡' : ''}✅`;
  });
  return marks.join('');
}

const scoreLine = (progress: Progress): string => `${faultsOf(progress)} · ${showSeconds(progress.seconds ?? 0)}`;

export const ringSummary = (ring: Ring, progress: Progress): Summary => ({
  title: titleOf(ring),
  marks: marksOf(progress),
  score: scoreLine(progress),
  invitation: button('Play', buttonId('ring-play', ring.id), ButtonStyle.Success),
});

const goalOf = ({ n, k }: Ring): string =>
  `Fill the blanks with ${k === 2 ? '0 or 1' : `0 to ${k - 1}`} so that **every ${n}-digit word comes once**`;

const STEPS = lines(
  '- **Rule out** a digit that would repeat a word.',
  '- **Place** a missing word that fits in only one spot.',
);
const SCORING =
  "A hint costs 1, and a wrong digit (a miss) costs 2. The lowest total leads the day's table, and time breaks ties.";

export const rulesView = (ring: Ring): Card => ({
  accent: ACCENT.playing,
  parts: [
    `${goalOf(ring)}.`,
    `Words overlap and run clockwise, so the bottom row reads from right to left. The ring ${code('0011')} holds ${windowsOf('0011', 2).map(code).join(', ')}.`,
    lines('Two steps solve it with no guess:', STEPS),
    small(SCORING),
  ],
});

function headingOf(ring: Ring, progress: Progress): string {
  const title = `**${titleOf(ring)}**`;
  if (ring.kind === 'guided')
    return lines(title, `${goalOf(ring)}. A word is any ${ring.n} digits in a row, read clockwise.`);
  const level = `Level ${ring.level} of ${LEVELS.length}`;
  const status = counts(ring, progress) ? level : `${level} · not scored`;
  return lines(title, small(`${status} · ${faultsOf(progress)}`), small(`Every ${ring.n}-digit word must come once.`));
}

/** The blank whose words and digits the card shows. The last blank needs no picking. */
function pickedBlank(ring: Ring, cells: string, press: Press): string | undefined {
  const open = blanksOf(cells);
  if (open.length === 1) return open[0];
  return press.isHint ? nextDeduction(cells, ring)!.blank : open.find((blank) => blank === press.blank);
}

/** What the press led to, and what to do next. */
function remarkOn(ring: Ring, cells: string, picked: string | undefined, press: Press, progress: Progress): string {
  const step = nextDeduction(cells, ring)!;
  const { blank = '', symbol = '' } = press;
  if (press.isHint) return `💡 ${explainStep(cells, ring, step)}`;
  if (blank === picked && hasMissed(progress, blank, symbol))
    return `❌ Miss! ${explainMiss(cells, ring, blank, symbol)}`;
  const filled = symbol === answerAt(ring, blank) ? `✅ ${blank}=${symbol}. ` : '';
  if (ring.kind === 'guided') return filled + guideStep(cells, ring, step, picked === step.blank);
  if (!picked) return filled + promptFor(cells, ring, step);
  if (blanksOf(cells).length > 1) return `${filled}Fill **${picked}**, or pick another blank.`;
  return `${filled}Which digit is **${picked}**?`;
}

const todayButton = (label: string, style?: Button['style']): Button =>
  button(label, buttonId('ring-start', TODAY_ID), style);

function buttonRows(ring: Ring, progress: Progress, picked: string | undefined): Button[][] {
  const cells = cellsOf(ring, progress);
  const open = blanksOf(cells);
  const isGuided = ring.kind === 'guided';
  const blankButton = (blank: string): Button => ({
    ...button(blank, buttonId('ring-pick', ring.id, blank), blank === picked ? ButtonStyle.Primary : undefined),
    disabled: isGuided && blank !== nextDeduction(cells, ring)!.blank,
  });
  // The digits stay in their places while no blank is picked, or a double press on one would land on Hint.
  const symbolButton = (symbol: string): Button => ({
    ...button(`${picked ?? '?'}=${symbol}`, buttonId('ring-fill', ring.id, picked ?? '', symbol), ButtonStyle.Success),
    disabled: !picked || hasMissed(progress, picked, symbol),
  });
  const others = isGuided
    ? [todayButton('Skip')]
    : [button('Hint', buttonId('ring-hint', ring.id)), button('Rules', buttonId('ring-rules', ring.id))];
  const symbols = symbolsOf(ring.k).map(symbolButton);
  return [
    ...(open.length > 1 ? inRows(open.map(blankButton), BUTTONS_PER_ROW) : []),
    ...(symbols.length + others.length > WIDE_BUTTONS_PER_ROW ? [symbols, others] : [[...symbols, ...others]]),
  ];
}

export function unsolvedView(ring: Ring, progress: Progress, press: Press): Card {
  const cells = cellsOf(ring, progress);
  const picked = pickedBlank(ring, cells, press);
  return {
    accent: ACCENT.playing,
    parts: [
      lines(headingOf(ring, progress), drawRing(cells, picked), missingList(cells, ring)),
      picked && lines(drawWords(cells, ring, picked), usedList(cells, ring, picked)),
      remarkOn(ring, cells, picked, press, progress),
      ...buttonRows(ring, progress, picked),
    ],
  };
}

function endingOf(ring: Ring, progress: Progress, player: Player): Part[] {
  if (ring.kind === 'guided')
    return [
      lines('Those two steps solve every ring, with no guess:', STEPS),
      small(SCORING),
      [todayButton("Play today's ring", ButtonStyle.Success)],
    ];
  const another = button('Another', buttonId('ring-another', ring.level), ButtonStyle.Primary);
  const result = lines(marksOf(progress), scoreLine(progress));
  if (!counts(ring, progress)) return [result, [another, todayButton("Today's ring")]];
  const rank = rankLine(player);
  return [
    result,
    lines(rank && `${rank}.`, streakLine(player), nextPuzzle(player)),
    [button('Share', buttonId('ring-share', ring.id), ButtonStyle.Success), another],
    rank && small(`The week's table is in ${code('/stats')}`),
  ];
}

export function solvedView(ring: Ring, progress: Progress, player: Player): Card {
  const { n, solution } = ring;
  const solved = lines(
    small(titleOf(ring)),
    '## Solved 🎉',
    drawRing(solution),
    `All ${solution.length} words of ${n} digits come once: it is a **De Bruijn sequence**.`,
  );
  return { accent: ACCENT.good, parts: [solved, ...endingOf(ring, progress, player)] };
}

/** Tells a player who pressed Play on the post of `day` that `card` has today's ring, and offers the post's own. */
export function withEarlierDay(card: Card, day: number, today: number): Card {
  const note = small(`This is today's ring, ${nameOfDay(today)}. That post had the ring of ${nameOfDay(day)}.`);
  return { ...card, parts: [...card.parts, note, [button('Open that ring', buttonId('ring-start', day))]] };
}

/** Offers one fresh practice ring at each level, and highlights the level that was just played. */
export function levelsView(played: number, seed: number, today: number): Card {
  const buttons = LEVELS.map((_, i) => {
    const style = i + 1 === played ? ButtonStyle.Primary : undefined;
    return button(`${i + 1}`, buttonId('ring-start', practiceId(i + 1, seed)), style);
  });
  const [easiest, hardest] = [LEVELS[0], LEVELS.at(-1)!];
  return {
    accent: ACCENT.playing,
    parts: [
      lines(
        '**Pick a level for a practice ring**',
        `Level 1 is a Monday's, with ${easiest.blanks} blanks. Level ${LEVELS.length} is a Sunday's, with ${hardest.blanks}.`,
      ),
      ...inRows(buttons, WIDE_BUTTONS_PER_ROW),
      small(`Practice is not scored. You can also play an earlier day: ${code(`/puzzle day:${dateOf(today - 1)}`)}`),
    ],
  };
}
