// The fast path for a long file: its proof is tried in the pass that counts its symbols, on a guess of its alphabet and n.
// The guess has no say in the verdict. The proof is used only if the counted series turns out to have both.
import type { Alphabet } from '../alphabet.js';
import { isDesign, nearestN } from '../length.js';
import type { Preview, Series } from '../series.js';
import { inferAlphabet } from './alphabet.js';
import type { JudgeOptions, Shape } from './judge.js';
import { prove, type Proof } from './prove.js';
import { MAX_WORDS } from './windows.js';

/** How far an estimated length may be from a full one. */
const MARGIN = 0.1;

export interface EarlyProof {
  readonly alphabet: Alphabet;
  readonly n: number;
  /** Unset if a word is missing. */
  readonly proof: Proof | undefined;
}

export const holdsFor = (early: EarlyProof, { symbols }: Series, { n, alphabet }: Shape): boolean =>
  early.n === n &&
  early.alphabet.join('\n') === alphabet.join('\n') &&
  symbols.every(({ spelling }) => alphabet.includes(spelling));

export async function proveEarly(preview: Preview, options: JudgeOptions): Promise<EarlyProof | undefined> {
  if (isDesign(options) || preview.symbols.length < 2) return undefined;
  const alphabet = options.alphabet ?? inferAlphabet(preview.symbols, { k: preview.symbols.length });
  const k = alphabet.length;
  const n = options.n ?? nearestN(preview.length, k);
  if (Math.abs(preview.length / k ** n - 1) > MARGIN || k ** n > MAX_WORDS) return undefined;
  const stream = { open: () => preview.open(alphabet), length: k ** n, hasGaps: false };
  return { alphabet, n, proof: await prove(stream, { n, k }, 0, options.startMarks) };
}
