// Symbols in, report out.
import { InputError } from '../errors.js';
import type { Board, Word } from '../word.js';
import { coverageOf, type Coverage, type Repeat } from './coverage.js';
import { kinshipOf, type Kinship } from './kinship.js';
import { isFullLength, isLinearLength, likelyN, roomyN } from './length.js';
import { leastN } from './window-ids.js';
import { MAX_HELD, closes, hold, unrolled, type SymbolStream } from './symbols.js';
import { doubleStranded, lacksOne, repetitionOf, type Trait } from './traits.js';
import { MAX_WORDS } from './windows.js';

export interface Question extends Board {
  /** Whether a ring shorter than kⁿ will do. */
  readonly partial: boolean;
  /** Set if the symbols spell out a list of words. The first `lead` of them do not count as part of a rotation. */
  readonly list?: { readonly lead: number } | undefined;
  /** Whether a valid sequence is to be compared with our constructions. */
  readonly isNamed: boolean;
  /** For DNA, the symbol that pairs with each. */
  readonly complements?: readonly number[] | undefined;
}

export type WindowFlaw = ({ readonly kind: 'repeat'; readonly missing: Word } & Repeat) | { readonly kind: 'length' };

export interface Report {
  /** The windows of the ring, or the straight ones where `form` is not cyclic. Unset past the limits. */
  readonly windows?: Coverage | undefined;
  /** The windows that do not run over the end, for a cyclic form that is not kⁿ long. */
  readonly straight?: Coverage | undefined;
  /** The least n at which all windows differ. A ring that goes round a shorter one several times has none. */
  readonly leastN?: { readonly ring: number | null; readonly straight: number } | undefined;
  readonly traits: readonly Trait[];
}

export type Verdict =
  | { readonly valid: true; readonly kinship: Kinship | undefined }
  | { readonly valid: false; readonly flaw: WindowFlaw };

export type Form = 'cyclic' | 'linear' | 'words';

export interface Judgement {
  readonly form: Form;
  readonly verdict: Verdict;
  readonly windows: Coverage | undefined;
}

/** What can be said of every De Bruijn sequence. */
export function fullReport({ n, k }: Board): Report {
  const windows = { count: k ** n, distinct: k ** n, repeats: [], missing: '0', firstMissing: [] };
  return { windows, leastN: { ring: n, straight: n }, traits: [] };
}

export async function inferN(stream: SymbolStream, k: number, partial: boolean): Promise<number> {
  const { length } = stream;
  const n = likelyN(length, k);
  if (partial) {
    const isLinear = isLinearLength(length, { n, k }) && (await coverageOf(stream, { n, k }))?.missing === '0';
    if (!isLinear) return roomyN(length, k);
  }
  if (isFullLength(length, { n, k }) || stream.hasGaps) return n;
  const held = await hold(stream);
  return (held && (await repetitionOf(held, k)))?.n ?? n;
}

/** The ring that a stream stands for: without the n-1 symbols that a linear form or a list of words says twice. */
export async function ringOf(stream: SymbolStream, form: Form, n: number): Promise<SymbolStream> {
  return form !== 'cyclic' && (await closes(stream, n)) ? { ...stream, length: stream.length - n + 1 } : stream;
}

export async function judge(stream: SymbolStream, question: Question): Promise<Judgement> {
  const { n, k, partial, list } = question;
  const size = k ** n;
  const form = list ? 'words' : isLinearLength(stream.length, question) ? 'linear' : 'cyclic';
  const count = form === 'cyclic' ? stream.length : stream.length - n + 1;
  if (count === size && size > MAX_WORDS)
    throw new InputError('file', `has more than 2^${Math.log2(MAX_WORDS)} words.`);
  const windows = await coverageOf(form === 'cyclic' ? unrolled(stream, n) : stream, question);
  if (!windows && partial) {
    const reason = `has more than 2^${Math.log2(MAX_HELD)} symbols, and so long a ring can be checked only for a smaller n.`;
    throw new InputError('file', reason);
  }

  const mayBeValid = count === size || (partial && count < size && (!list || (await closes(stream, n))));
  if (mayBeValid && windows?.distinct === count) {
    const kinship = count === size && question.isNamed ? await kinshipOf(stream, question, list?.lead ?? 0) : undefined;
    return { form, windows, verdict: { valid: true, kinship } };
  }
  // A ring that needs this n may be in linear form too.
  if (partial && form === 'cyclic' && n > 1 && count - n + 1 > size / k && (await closes(stream, n))) {
    const straight = await coverageOf(stream, question);
    if (straight?.distinct === count - n + 1)
      return { form: 'linear', windows: straight, verdict: { valid: true, kinship: undefined } };
  }
  const repeat = mayBeValid ? windows?.repeats[0] : undefined;
  const flaw: WindowFlaw = repeat
    ? { kind: 'repeat', ...repeat, missing: windows!.firstMissing[0]! }
    : { kind: 'length' };
  return { form, windows, verdict: { valid: false, flaw } };
}

/** Says what a sequence is, beyond its verdict. */
export async function study(stream: SymbolStream, question: Question, { form, windows }: Judgement): Promise<Report> {
  const { n, k, complements } = question;
  if (stream.hasGaps) return { windows, traits: [] };
  if (windows?.missing === '0' && windows.count === k ** n) return fullReport(question);

  const held = await hold(stream);
  const isCyclic = form === 'cyclic';
  const straight = held && isCyclic && stream.length !== k ** n ? await coverageOf(stream, question) : undefined;
  const ring = await ringOf(stream, form, n);
  const least = held && {
    ring: (await leastN(held.subarray(0, ring.length), true)) ?? null,
    straight: (await leastN(held, false))!,
  };
  const traits = [
    held && (await repetitionOf(held, k)),
    (windows && lacksOne(windows, isCyclic)) ?? (straight && lacksOne(straight, false)),
    complements &&
      ((await doubleStranded(stream, n, complements, false)) ?? (await doubleStranded(stream, n, complements, true))),
  ];
  return { windows, straight, leastN: least, traits: traits.filter((trait) => trait !== undefined) };
}
