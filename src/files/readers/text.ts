// One sequence as plain text, of any size.
import { InputError, quote } from '../../core/errors.js';
import type { TextFile } from '../file.js';
import { bodyOf, isComment, type Body } from '../text/margins.js';
import { refusalIfRounded } from '../numbers.js';
import { omitted, type Hints, type Reading, type Written } from '../reading.js';
import { scan, splitter, type Spacing } from '../text/scan.js';
import { isProse, readSentences } from '../text/sentence.js';
import { spacingsOf } from '../text/spacing.js';

/** Programs often print n and k, or the length, on a line of their own. */
const SIZES = /^[1-9]\d{0,9}(?: \d{1,3})?\n+(?=.{8})/;
const MOST_MARGINS = 6;
const ELLIPSIS = /\d[\s,]+(?:\.{2,3}|…|⋯|⋮)[\s,]+\d/;

export function abbreviated(): InputError {
  return new InputError('file', 'has “...” in place of some symbols. Print or save the sequence in full.');
}

function doubtOf(text: string, { tokens, separators }: Spacing, { alphabet }: Hints): InputError | undefined {
  if (ELLIPSIS.test(text) && !alphabet?.join('').includes('.')) return abbreviated();
  const prose = tokens || alphabet ? undefined : text.split('\n').find((line) => isProse(line, separators));
  if (prose === undefined) return undefined;
  const advice = 'Take it out or, if its letters are symbols, give the alphabet option.';
  return new InputError('file', `does not look like a sequence: it has the text ${quote(prose.trim())}. ${advice}`);
}

/** A file with more margin than data, comments aside, was not understood. */
function mostlyLeftOut({ head, leftOut }: Body): InputError | undefined {
  const margins = leftOut.filter(({ text }) => !isComment(text));
  if (margins.length <= Math.max(MOST_MARGINS, head.split('\n').length)) return undefined;
  const reason = `does not look like a sequence: most of its lines are like ${quote(margins.at(-1)!.text)}. Save the symbols alone.`;
  return new InputError('file', reason);
}

function writtenIn(file: TextFile, { head, tail }: Body, spacing: Spacing): Written {
  const source = file.edited(head, tail);
  const open: Written['open'] = (encode) => scan(source, spacing, file.plain, encode);
  if (file.tail === undefined || head === '') return { open };
  const bytes = new TextEncoder().encode(head + tail);
  const ends: Written = { open: (encode) => scan(() => [bytes], spacing, file.plain, encode) };
  return { open, preview: spacing.tokens ? undefined : { ends, scale: file.size / bytes.length } };
}

/** The parts of a file that could hold its symbols: what the margins leave, all of it, and all but a line of sizes. */
export function bodiesOf(file: TextFile): Body[] {
  const body = bodyOf(file);
  const all = body.leftOut.length > 0 ? [{ head: file.head, tail: file.tail ?? '', leftOut: [] }] : [];
  const sizes = SIZES.exec(body.head)?.[0];
  if (!sizes) return [body, ...all];
  return [
    body,
    ...all,
    {
      ...body,
      head: body.head.slice(sizes.length),
      leftOut: [...omitted([sizes]), ...body.leftOut],
      sizes: sizes.trim().split(' ').map(Number),
    },
  ];
}

export function readText(file: TextFile, hints: Hints): Reading[] {
  const rounded = splitter(`;"'`)(file.head.slice(0, 200)).map(refusalIfRounded).find(Boolean);
  const readings = bodiesOf(file).flatMap((body) =>
    spacingsOf(body.head, hints).map((spacing) => ({
      sequences: [writtenIn(file, body, spacing)],
      leftOut: body.leftOut,
      sizes: body.sizes,
      doubt: rounded ?? mostlyLeftOut(body) ?? doubtOf(body.head, spacing, hints),
    })),
  );
  const sentences = readSentences(file.head);
  return sentences ? [sentences, ...readings] : readings;
}
