// The fast path for long plain text. Its ends show the alphabet and its size shows n, so one pass can prove it valid.
import { InputError } from '../../../core/errors.js';
import { isLinearLength, nearestN } from '../../../core/verify/length.js';
import { prove } from '../../../core/verify/prove.js';
import { MAX_WORDS } from '../../../core/verify/windows.js';
import { inferAlphabet } from './infer.js';
import type { Hints, Reading } from '../../../files/reading.js';
import type { Outcome, Shape } from '../result.js';
import { speller, surveyOf } from './survey.js';

/** How far the guessed length may be from kⁿ. */
const TOLERANCE = 0.1;
/** Ends with fewer symbols are mostly something else. */
const FEWEST_SYMBOLS = 4096;

class Stray extends Error {}

/** Gives nothing if the guess fails in any way: the plain path then says why. */
export async function shortcut(reading: Reading, hints: Hints): Promise<(Shape & Outcome) | undefined> {
  const [written] = reading.sequences;
  if (!written?.preview || reading.sizes) return undefined;
  const spell = speller(hints.alphabet);
  try {
    const { spellings, length: known } = await surveyOf(written.preview.ends, spell);
    const guess = known * written.preview.scale;
    const alphabet =
      hints.alphabet ??
      inferAlphabet(
        spellings,
        spellings.map(() => known),
        hints.k,
      );
    const k = alphabet.length;
    const n = hints.n ?? nearestN(guess, k);
    if (known < FEWEST_SYMBOLS || Math.abs(guess / k ** n - 1) > TOLERANCE || k ** n > MAX_WORDS) return undefined;

    const symbolOf = (text: string): number => {
      const symbol = alphabet.indexOf(spell(text));
      if (symbol < 0) throw new Stray();
      return symbol;
    };
    const proof = await prove(() => written.open(symbolOf), known, { n, k });
    if (!proof) return undefined;
    const form = isLinearLength(proof.length, { n, k }) ? 'linear' : 'cyclic';
    return { n, k, alphabet, form, ...proof, valid: true };
  } catch (error) {
    if (error instanceof Stray || error instanceof InputError) return undefined;
    throw error;
  }
}
