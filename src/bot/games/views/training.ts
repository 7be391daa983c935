import { ButtonStyle } from 'discord.js';
import { LESSONS, type Lesson } from '../../../core/game/lessons.js';
import { otherMove, wordAfter } from '../../../core/game/play.js';
import { answerOf, type Position } from '../../../core/game/positions.js';
import { next } from '../../../core/orders/fkm/rules.js';
import { ACCENT, DIVIDER, type Card, type Part } from '../../../discord/card.js';
import { code, counted, lines } from '../../../discord/markup.js';
import { button, buttonId, type Button } from '../../../discord/message.js';
import type { Standing } from '../records.js';
import { ANSWERS_PER_LESSON, STAGES, type Stage, type Training } from '../training.js';
import { RULE, capital, markedWord, moveRows, showWord } from './board.js';
import { TEXTS } from './lessons.js';
import { bestOf, feedback } from './reasons.js';
import { runsTable } from './stats.js';

const askButton = (label: string, { step }: Training): Button =>
  button(label, buttonId('train-ask', step), ButtonStyle.Success);
const goButton = (label: string, { step }: Training, stage: Stage): Button =>
  button(label, buttonId('train-go', step, stage));

const COUNT = LESSONS.length + 1;
const numberOf = (lesson: Lesson): string => `Lesson ${LESSONS.indexOf(lesson) + 1} of ${COUNT}`;
const wrongWord = (position: Position): Position['word'] => wordAfter(position.word, otherMove(answerOf(position)));

function progress(lesson: Lesson, score: number): string {
  const dots = '🟩'.repeat(score) + '⬜'.repeat(Math.max(ANSWERS_PER_LESSON - score, 0));
  return lines(`-# ${numberOf(lesson)}`, `**${TEXTS[lesson].title}** ${dots}`);
}

/**
 * Lists some words as already visited, including the one that the wrong move leads to. The first lesson comes before
 * the rotation test, so its questions are answered from this list.
 */
function seenWords(position: Position): string {
  const { word, k } = position;
  const before = next(word, k);
  const seen = [wrongWord(position), before, next(before, k)].map((each) => showWord(each, k));
  return `Seen already: ${[...new Set(seen)].sort().join(' ')}`;
}

function lessonFeedback(lesson: Lesson, { position, isRight }: NonNullable<Training['last']>): string {
  const wrong = capital(otherMove(answerOf(position)));
  if (lesson === 'slip') return `${feedback(position, isRight)} After ${wrong}, Bob can force a win.`;
  if (lesson !== 'move') return feedback(position, isRight);
  const repeat = `${wrong} repeats ${showWord(wrongWord(position), position.k)}`;
  if (isRight) return `✅ ${bestOf(position)} was right: ${repeat}.`;
  return `❌ At ${showWord(position.word, position.k)}, ${repeat}, which loses. The best move was ${bestOf(position)}.`;
}

function question({ step, stage }: Training, position: Position): Part[] {
  const { word, k, side, slip } = position;
  return [
    DIVIDER,
    lines(
      slip &&
        `Bob slipped at ${showWord(slip.word, k)}, which saved you ${counted(slip.cost, 'round')}. Both moves are new.`,
      stage === 'move' && seenWords(position),
      `You are **${capital(side)}**. Your move:`,
      markedWord(word, k),
    ),
    ...moveRows(position, (move) => buttonId('train-move', step, move)),
  ];
}

function lessonIntro(training: Training, lesson: Lesson): Card {
  const { title, idea, examples } = TEXTS[lesson];
  const earlier = LESSONS[LESSONS.indexOf(lesson) - 1];
  const buttons = [askButton('Start', training)];
  if (earlier) buttons.push(goButton('Back', training, earlier));
  buttons.push(goButton('Skip', training, STAGES[STAGES.indexOf(lesson) + 1]!));
  if (!earlier) buttons.push(goButton('Skip all lessons', training, 'run'));
  // If the last answer was right and no question followed it, that answer finished the previous lesson.
  const done = training.last?.isRight && `✅ Right. Lesson ${LESSONS.indexOf(lesson)} is done.`;
  const heading = lines(`-# ${numberOf(lesson)}`, `### ${title}`, idea);
  return { accent: ACCENT.playing, parts: [done, heading, ...examples, buttons] };
}

function lessonView(training: Training, lesson: Lesson): Card {
  const { score, asked, last } = training;
  if (asked) {
    const said = last && lessonFeedback(lesson, last);
    const parts = [progress(lesson, score), said, ...question(training, asked), `-# ${TEXTS[lesson].reminder}`];
    return { accent: ACCENT.playing, parts };
  }
  if (!last || last.isRight) return lessonIntro(training, lesson);
  const buttons = [askButton('Next', training), goButton('Reread the lesson', training, lesson)];
  return { accent: ACCENT.bad, parts: [progress(lesson, score), lessonFeedback(lesson, last), buttons] };
}

/**
 * The card of the last lesson. This lesson has no questions, so it is not one of the stages in a user's stored
 * progress.
 */
export const LAST_LESSON: Card = {
  accent: ACCENT.good,
  parts: [
    lines(
      `-# Lesson ${COUNT} of ${COUNT}`,
      '### Why the test works',
      'Rotating a word goes round a **loop**. Keep and Pass stay on it. Raise and Reset change loops.',
    ),
    '**The test says Reset at just one word of a loop: its door.** With its zeros last, `011` is `110`, the largest. (At `110` itself there is only a 0 to reset.)',
    'Bob enters a loop just after its door. If he raises before the door, that is a detour which comes back. Play leaves for good only at the door, so all the loop’s words come up, and none twice.',
    [button('Practise', buttonId('train'), ButtonStyle.Success)],
  ],
};
const WHY_BUTTON = button('Why it works', buttonId('train-why'));

function runView(training: Training, standings: readonly Standing[]): Card {
  const { score, best, isRecord, asked, last } = training;
  if (asked) {
    const heading = `**Run: ${score}** in a row · ${isRecord ? 'your best yet' : `your best is ${best}`}`;
    const said = last && feedback(last.position, true);
    return { accent: ACCENT.playing, parts: [heading, said, ...question(training, asked)] };
  }
  const buttons = [askButton('Start', training), goButton('Lessons', training, STAGES[0]), WHY_BUTTON];
  if (last && !last.isRight) {
    const heading = lines(`## Run over: ${score} in a row`, isRecord ? '🎉 Your best yet!' : `Your best is ${best}.`);
    const parts = [heading, feedback(last.position, false), runsTable(standings), buttons];
    return { accent: isRecord ? ACCENT.good : ACCENT.over, parts };
  }
  const intro = lines(
    '## The run',
    `How many can you get right in a row? The words get harder until your first mistake.${best > 0 ? ` Your best is ${best}.` : ''}`,
  );
  const rules = lines(`**As Alice:** ${RULE.alice}`, `**As Bob:** ${RULE.bob}`);
  const game = `-# Or take on the perfect bot: ${code('/play as:bob n:3 k:3')}`;
  const parts = [intro, rules, runsTable(standings), buttons, game];
  return { accent: ACCENT.playing, parts };
}

/**
 * The card for a user's current place in training. `standings` are the server's best runs, which the run's card lists.
 */
export function trainingView(training: Training, standings: readonly Standing[]): Card {
  return training.stage === 'run' ? runView(training, standings) : lessonView(training, training.stage);
}
