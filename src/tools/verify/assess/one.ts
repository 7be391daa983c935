// Judges one sequence of a file.
import type { Alphabet } from '../../../core/alphabet.js';
import { InputError } from '../../../core/errors.js';
import { inferN, judge, type Judgement, type Question } from '../../../core/verify/judge.js';
import type { SymbolStream } from '../../../core/verify/symbols.js';
import type { Hints } from '../../../files/reading.js';
import type { Outcome, Shape } from '../result.js';
import { speller, streamOf, type Survey } from './survey.js';

const PARTNERS: Readonly<Record<string, string>> = { A: 'TU', C: 'G', G: 'C', T: 'A', U: 'A' };

export interface Assessed {
  readonly survey: Survey;
  readonly stream: SymbolStream;
  readonly question: Question;
  readonly judgement: Judgement;
  readonly shape: Shape;
  readonly outcome: Outcome;
}

function complementsOf(alphabet: Alphabet): number[] | undefined {
  const bases = alphabet.map((symbol) => symbol.toUpperCase());
  if (!/^ACG[TU]$/.test(bases.toSorted().join(''))) return undefined;
  return bases.map((base) => bases.findIndex((other) => PARTNERS[base]!.includes(other)));
}

function outcomeOf({ spellings, firsts, brokenAt }: Survey, alphabet: Alphabet, { verdict }: Judgement): Outcome {
  if (brokenAt) return { valid: false, flaw: { kind: 'broken-list', line: brokenAt } };
  const spell = speller(alphabet);
  const stray = spellings.findIndex((spelling) => !alphabet.includes(spell(spelling)));
  return stray < 0
    ? verdict
    : { valid: false, flaw: { kind: 'stray', symbol: spellings[stray]!, offset: firsts[stray]! } };
}

export async function assessOne(survey: Survey, alphabet: Alphabet, hints: Hints, isNamed = true): Promise<Assessed> {
  const { written, length, brokenAt } = survey;
  const { words } = written;
  const k = alphabet.length;
  const partial = hints.partial ?? false;
  const stream = streamOf(survey, alphabet);
  const n = hints.n ?? words?.n ?? (await inferN(stream, k, partial));
  if (words && words.n !== n) throw new InputError('n', `is ${n}, but the file's words have ${words.n} symbols.`);
  // Line i of a list ends in symbol i, so its first word starts n-1 symbols early.
  const list = words && { lead: words.direction === 'forward' ? n - 1 : 0 };
  const question = { n, k, partial, list, isNamed, complements: complementsOf(alphabet) };
  const judgement: Judgement = brokenAt
    ? { form: 'words', windows: undefined, verdict: { valid: false, flaw: { kind: 'length' } } }
    : await judge(stream, question);
  const shape = { n, k, alphabet, form: judgement.form, length: brokenAt ?? (words ? length - n + 1 : length) };
  return { survey, stream, question, judgement, shape, outcome: outcomeOf(survey, alphabet, judgement) };
}
