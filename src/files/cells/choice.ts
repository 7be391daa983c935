// Which of a table's columns, or an object's fields, holds the symbols.
import { InputError, quote } from '../../core/errors.js';
import { MAX_K } from '../../core/word.js';
import type { Cells } from './cells.js';
import { NEAR } from './fitness.js';
import { plainNumber } from '../numbers.js';
import { omitted, type Reading } from '../reading.js';

/** What people call the symbols. Such a name settles it, unless what it names is far from a sequence. */
const SYMBOL_NAME =
  /(?:^|[^a-z])(?:seq(?:uence)?|sym(?:bol)?|bit|digit|cond(?:ition)?|stim(?:ulus)?|de.?bruijn)s?\d*$/i;
const FAR = 0.4;
/** Fitnesses closer than this do not tell two columns apart. */
const MARGIN = 0.15;
const NAMES_LISTED = 6;

/** A reading, and how near it is to a De Bruijn sequence. */
export interface Choice extends Reading {
  readonly fit: number;
  /** Its different symbols, as one string. */
  readonly vocabulary: string;
  /** Why it cannot be read after all, if it is the one that is chosen. */
  readonly fault?: InputError | undefined;
}

/** A column or a field. It has no choice if it cannot hold symbols. */
export interface Part {
  readonly name: string;
  readonly choice: Choice | undefined;
}

type Candidate = Part & { readonly choice: Choice };

export function vocabularyOf(cells: Cells): string {
  const spellings = [...new Set(cells)].slice(0, MAX_K);
  return [...new Set(spellings.map(plainNumber))].sort().join(' ');
}

export const isSymbolName = (name: string): boolean => SYMBOL_NAME.test(name);

/** `p` for `p1` and `p2`; nothing for a column that has only a number. */
export const stemOf = (name: string): string => name.replace(/\d+/g, '');

export function listNames(names: readonly string[]): string {
  return names.slice(0, NAMES_LISTED).map(quote).join(', ') + (names.length > NAMES_LISTED ? ', …' : '');
}

/** The place of the part that `column` names, or that it numbers from 1. */
export function indexOfName(names: readonly string[], column: string): number | undefined {
  const wanted = column.trim();
  const places = [
    names.indexOf(wanted),
    names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase()),
    /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1,
  ];
  return places.find((place) => place >= 0);
}

export function noSuchColumn(names: readonly string[], column: string): InputError {
  return new InputError('column', `the file has no column ${quote(column)}. It has ${listNames(names)}.`);
}

/** The reading of some parts, which names the others as left out. */
function taking(taken: readonly Candidate[], parts: readonly Part[], what: 'column' | 'field'): Choice {
  const { name, choice } = taken[0]!;
  const names = parts.filter((part) => !taken.some((other) => other === part)).map((part) => part.name);
  const leftOut = [...taken.flatMap((part) => part.choice.leftOut), ...omitted(names, what)];
  const fault = taken.find((part) => part.choice.fault)?.choice.fault;
  if (taken.length === 1) return { ...choice, column: choice.column ?? name, leftOut };
  const sequences = taken.map((part) => ({ ...part.choice.sequences[0]!, name: part.name }));
  const fit = taken.reduce((sum, part) => sum + part.choice.fit, 0) / taken.length;
  return {
    sequences,
    leftOut,
    fit,
    fault,
    vocabulary: choice.vocabulary,
    note: `Each ${what} was read as a sequence.`,
  };
}

/** The reading of the part at `index` alone. */
export function takingOnly(names: readonly string[], index: number, choice: Choice, what: 'column' | 'field'): Choice {
  const part = { name: names[index]!, choice };
  const parts = names.map((name, i) => (i === index ? part : { name, choice: undefined }));
  return taking([part], parts, what);
}

/** Parts with the same symbols are sequences side by side if their names are alike, or if both look like one. */
function areSiblings(best: Candidate, other: Candidate): boolean {
  if (best.choice.sequences.length > 1 || other.choice.sequences.length > 1) return false;
  const stem = stemOf(best.name);
  if (stem !== '' && stem === stemOf(other.name)) return true;
  return best.choice.vocabulary === other.choice.vocabulary && other.choice.fit >= NEAR;
}

export function choose(parts: readonly Part[], what: 'column' | 'field'): Choice | undefined {
  const candidates = parts.filter((part): part is Candidate => part.choice !== undefined && part.choice.fit > 0);
  const named = candidates.filter(({ name, choice }) => isSymbolName(name) && choice.fit >= FAR);
  const pool = named.length > 0 ? named : candidates;
  const [best] = pool.toSorted((a, b) => b.choice.fit - a.choice.fit);
  if (!best) return undefined;
  const taken = pool.filter((part) => part === best || areSiblings(best, part));
  const others = candidates.filter((part) => !taken.includes(part));
  const choice = taking(taken, parts, what);

  const rivals = others.filter((part) => pool.includes(part) && part.choice.fit > best.choice.fit - MARGIN);
  if (best.choice.fit < 1 && rivals.length > 0) {
    const names = listNames([best, ...rivals].map(({ name }) => name));
    const reason = `has several ${what}s that could hold the symbols: ${names}. Give the column option to say which.`;
    return { ...choice, fault: new InputError('file', reason) };
  }
  const isAlike = (part: Candidate): boolean => part.choice.fit >= NEAR || part.choice.vocabulary === choice.vocabulary;
  return {
    ...choice,
    otherColumns: [...(choice.otherColumns ?? []), ...others.filter(isAlike).map(({ name }) => name)],
  };
}
