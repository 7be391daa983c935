import { reportOn } from '../../tools/verify/describe.js';
import type { Verification } from '../../tools/verify/verify.js';
import type { Wording } from '../../tools/verify/wording.js';
import { ACCENT } from '../card.js';
import { code, lines, paragraphs, small } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { CHAT, marked } from './style.js';
import { aboutOrder } from './terms.js';

/** The Verify menu gives the same answer and takes no options, so a suggestion names the command that does. */
const WORDING: Wording = { ...CHAT, options: (fix) => `${CHAT.options(fix)} in ${code('/verify')}` };

function flawInPlace(result: Verification): string | false {
  if (result.valid || !result.excerpt) return false;
  const { excerpt, sequences, form, n, length } = result;
  const { offset, before, flaw, after } = excerpt;
  const { kind } = result.flaw;
  const where = sequences ? ` of sequence ${sequences.findIndex((sequence) => !sequence.valid) + 1}` : '';
  const wraps = form === 'cyclic' && kind !== 'stray' && kind !== 'neighbours' && offset + n > length;
  return lines(
    marked(before, flaw, after, [offset > before.length, offset + flaw.length + after.length < length]),
    `-# ${kind === 'length' ? 'The first repeat' : 'The flaw'} is marked, at offset ${offset}${where}.${wraps ? ' It runs over the end, and on from the start.' : ''}`,
  );
}

/** Leaves room in a message for the verdict, and for what was read. */
const MAX_FINDINGS = 900;

/** Only many wrong entries of several tables come to more. */
function fitting(findings: readonly string[], room: number): readonly string[] {
  if (findings.join('\n').length <= Math.max(room, 0)) return findings;
  const kept = findings.filter((_, i) => findings.slice(0, i + 1).join('\n').length <= room);
  return [...kept, `There is more than fits here. ${code('shiftbot verify')} at a shell prints it all.`];
}

export function verifyView(result: Verification): Reply {
  const { valid, n, k } = result;
  const kinship = valid ? result.kinship : undefined;
  const { status, scope, cause, doubts, findings, reading, details } = reportOn(result, WORDING);
  const sentence = scope ? `${scope}: ${cause}` : cause;
  const content = lines(
    `## ${valid ? '✅' : doubts.length > 0 ? '⚠️' : '❌'} ${status}`,
    sentence[0]!.toUpperCase() + sentence.slice(1),
    flawInPlace(result),
    ...doubts,
    ...fitting(findings, MAX_FINDINGS - doubts.join('\n').length),
    ...reading.map(small),
  );
  const why = paragraphs(
    `A **De Bruijn sequence** is a cycle in which every word occurs exactly once. Here a **word** is n=${n} symbols in a row, and there are k=${k} kinds of symbol. The last words run over the end, and on from the start.`,
    (!valid || !!kinship?.rotation) && 'An **offset** is how many symbols come before a word.',
    kinship && aboutOrder(kinship.order),
    !!kinship?.rotation && 'A **rotation** is the same cycle, begun elsewhere.',
    lines(...details),
  );
  return { ...explained(content, why), accent: valid ? ACCENT.good : ACCENT.bad };
}
