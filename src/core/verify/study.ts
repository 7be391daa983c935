// Works out the facts that a report gives beyond the verdict: counts of windows, traits, and an excerpt round the flaw.
import { formatWord } from '../alphabet.js';
import { isDesign } from '../length.js';
import { coverageOf, type Coverage } from './coverage.js';
import { designOf, isBalanced } from './design.js';
import { ringOf, type JudgedSeries } from './judge.js';
import { hold, readRing } from './symbols.js';
import { doubleStranded, lacksOne, repetitionOf, type Trait } from './traits.js';
import { leastDistinctN } from './window-ids.js';

/** How many symbols are shown on either side of a flaw. */
const CONTEXT = 8;

/** The first stray symbol or the first word to occur again, with its offset and the symbols round it. */
export interface Excerpt {
  readonly offset: number;
  readonly before: string;
  readonly flaw: string;
  readonly after: string;
}

export interface Study {
  /**
   * The counts of its windows, which wrap round the end only in cyclic form. Unset if the series is too large to count.
   */
  readonly windows?: Coverage | undefined;
  /** The windows that do not run over the end, for a cyclic form that is not kⁿ long. */
  readonly straight?: Coverage | undefined;
  /** The least n at which all windows differ. `ring` is null if the sequence is a shorter ring repeated. */
  readonly leastN?: { readonly ring: number | null; readonly straight: number } | undefined;
  readonly traits: readonly Trait[];
  readonly excerpt?: Excerpt | undefined;
}

async function excerptOf({ verdict, stream, windows }: JudgedSeries): Promise<Excerpt | undefined> {
  const stray = !verdict.valid && verdict.flaw.kind === 'stray' ? verdict.flaw : undefined;
  const repeat = windows?.repeats[0];
  const { offset, word } =
    !verdict.valid && 'offset' in verdict.flaw
      ? { word: [0], ...verdict.flaw }
      : { ...repeat, offset: repeat?.offsets[1] };
  if (offset === undefined || (stray && verdict.form === 'words')) return undefined;
  const width = word!.length;
  const before = Math.min(CONTEXT, offset);
  const after = Math.min(CONTEXT, Math.max(stream.length - offset - width, 0));
  const symbols = await readRing(stream, offset - before, before + width + after);
  // Strays other than the reported one are shown as question marks.
  const spell = (from: number, to?: number): string =>
    formatWord(
      Array.from(symbols.subarray(from, to), (symbol) => Math.min(symbol, verdict.k)),
      [...verdict.alphabet, '?'],
    );
  const flaw = stray?.symbol ?? spell(before, before + width);
  return { offset, before: spell(0, before), flaw, after: spell(before + width) };
}

export async function study(judged: JudgedSeries): Promise<Study> {
  const { verdict, stream, windows } = judged;
  const { n, k, alphabet, form } = verdict;
  if (!verdict.valid && verdict.flaw.kind === 'broken-list') return { traits: [] };
  const excerpt = await excerptOf(judged);
  if (stream.hasGaps || isDesign(verdict)) return { windows, traits: [], excerpt };
  if (windows?.missing === '0' && windows.count === k ** n)
    return { windows, leastN: { ring: n, straight: n }, traits: [] };

  const held = await hold(stream);
  const isCyclic = form === 'cyclic';
  const straight = held && isCyclic && stream.length !== k ** n ? await coverageOf(stream, verdict) : undefined;
  const ring = await ringOf(stream, verdict);
  const leastN = held && {
    ring: (await leastDistinctN(held.subarray(0, ring.length), true)) ?? null,
    straight: (await leastDistinctN(held, false))!,
  };
  const repetition = held && (await repetitionOf(held, k));
  const lacksOneWord = (windows && lacksOne(windows, isCyclic)) ?? (straight && lacksOne(straight, false));
  const hasNoTraitYet = held && !repetition && !lacksOneWord && ring.length > k;
  const balanced = hasNoTraitYet && (await isBalanced(held.subarray(0, ring.length), k));
  const design = hasNoTraitYet && !verdict.valid ? await designOf(stream, k) : undefined;
  // Every balanced ring is also a trial order for a short n: one of 52 bits has each pair 13 times. So for a balanced
  // ring, a trial order is reported only if n is nearly as large as it can be.
  const reportsDesign = design && (!balanced || design.alternating || design.times! < k * k);
  const traits: (Trait | undefined)[] = [
    repetition,
    lacksOneWord,
    reportsDesign ? design : undefined,
    balanced ? { kind: 'balanced' } : undefined,
    (await doubleStranded([stream], n, alphabet, false)) ?? (await doubleStranded([stream], n, alphabet, true)),
  ];
  return { windows, straight, leastN, traits: traits.filter((trait) => trait !== undefined), excerpt };
}
