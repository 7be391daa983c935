import { InputError, quote } from '../../../core/errors.js';
import { isFullLength } from '../../../core/verify/length.js';
import { isSymbolName } from '../../../files/cells/choice.js';
import { isNatural, isSign } from './infer.js';
import type { Hints, Reading } from '../../../files/reading.js';

import type { Assessed } from './one.js';

/** Why a verdict on these symbols would say more than is known: they may not be the symbols that were meant. */
export function doubtAbout(
  { shape, outcome, survey }: Assessed,
  reading: Reading,
  hints: Hints,
): InputError | undefined {
  const { n, k, alphabet } = shape;
  if (reading.sizes?.some((size) => ![n, k, k ** n, shape.length].includes(size))) {
    return new InputError('file', 'begins with a number that is not its n, k or length.');
  }
  if (hints.alphabet ?? reading.alphabet) return undefined;
  const isBare =
    reading.column === undefined
      ? reading.leftOut.length === 0 && reading.sequences.length === 1
      : isSymbolName(reading.column);
  const hasRepeats = survey.length > survey.spellings.length;
  if (n === 1 && !hints.n && !((isBare || hasRepeats) && isNatural(alphabet))) {
    const repeats = hasRepeats ? 'hardly repeats a symbol' : 'repeats no symbol';
    return new InputError(
      'file',
      `does not look like a sequence. It ${repeats}, so it could only be a sequence for n=1. Give n if that is meant.`,
    );
  }
  if (n > 1 && !hints.k && survey.length < 2 * k && !isNatural(alphabet)) {
    return new InputError(
      'file',
      'does not look like a sequence: its symbols hardly recur. Give the alphabet option to check it anyway.',
    );
  }
  const signs = alphabet.filter(isSign);
  const isWhole = outcome.valid || (n > 1 && isFullLength(survey.length, { n, k }));
  // A separator that was taken for a symbol is twice as common as the others, or more.
  const isEven = Math.max(...survey.counts) < 2 * Math.min(...survey.counts);
  if (isWhole || isEven || signs.length === 0 || signs.length === k || hints.k) return undefined;
  const advice = 'Give the alphabet option to say what the symbols are, or the kind option to say what the file is.';
  return new InputError(
    'file',
    `has ${signs.slice(0, 3).map(quote).join(' and ')} among letters or digits, which may or may not be symbols. ${advice}`,
  );
}
