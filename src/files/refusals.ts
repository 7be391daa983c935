// Why a file cannot be read. Each reason goes on from the words “The file”.
import { InputError, quote, type Fix } from '../core/errors.js';
import { amount } from '../core/formats/phrases.js';
import { MAX_KEPT, MAX_SEQUENCES } from './thresholds.js';

const NAMES_LISTED = 6;

export const listNames = (names: readonly string[]): string =>
  names.slice(0, NAMES_LISTED).map(quote).join(', ') + (names.length > NAMES_LISTED ? ', …' : '');

/** `advice` says which options would help. What to do to the file itself is a part of the problem. */
export const refusal = (problem: string, advice?: string, fix?: Fix): InputError =>
  new InputError('file', { problem, advice }, fix);

export const noColumns = (option: string): InputError =>
  new InputError(option, 'was given, but the file has no columns.', { [option]: undefined });

export const notOfKind = (kind: string, why: string): InputError =>
  refusal(`cannot be read as the kind ${kind}: ${why}.`);

export const tooLarge = (kind: string, limit: string): InputError =>
  refusal(
    `is of the kind ${kind}, which may have ${limit} at most. Save the symbols alone, as plain text of any size.`,
  );

/** What a printout has in place of the symbols that it skips: dots alone, or between two numbers. */
export const ELLIPSIS = /(?:^|\d[\s,]+)(?:\.{2,3}|[…⋯⋮])(?:$|[\s,]+\d)/;

export const abbreviated = (): InputError =>
  refusal('has “...” in place of some symbols. Print or save the sequence in full.');

export const tooManySequences = (): InputError =>
  refusal(
    `has several sequences, and may have ${amount(MAX_SEQUENCES)} sequences, with ${amount(MAX_KEPT)} symbols between them. Split it.`,
  );
