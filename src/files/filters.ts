// The syntax of the options `lines`, `where` and `by`, which say what part of a file to read and how to split it.
import { InputError, quote } from '../core/errors.js';

/** The options that say where in a file the symbols are, as they were typed. */
export interface Filters {
  /** The name of a column or a field, or its number counted from 1. */
  readonly column?: string | undefined;
  /** Only the rows in which a column has a value, as `phase=main`, or lacks it, as `phase!=practice`. */
  readonly where?: string | undefined;
  /** The columns that split the rows into sequences, as `subject,block`. */
  readonly by?: string | undefined;
  /** Only these lines, counted from 1, as `3`, `5-` or `1,5-68`. */
  readonly lines?: string | undefined;
}

export type LineRange = readonly [first: number, last: number];

export function parseLines(text: string): LineRange[] {
  return text.split(',').map((item) => {
    const [, from, dash, to] = /^(\d+)(-)?(\d+)?$/.exec(item.trim().replace(/ *[-–] */, '-')) ?? [];
    const [first, last] = [Number(from), dash ? Number(to ?? Infinity) : Number(from)];
    if (first >= 1 && last >= first) return [first, last];
    throw new InputError(
      'lines',
      `${quote(text)} is not a range of lines, such as 3, 5- or 5-68. The first line is 1.`,
    );
  });
}

export interface Condition {
  readonly column: string;
  /** The cell must be one of these. The empty string stands for an empty cell. */
  readonly values: readonly string[];
  readonly isNegated: boolean;
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, '$2');

/** A row must meet every condition. A comma begins another condition if `=` follows it, and otherwise another value. */
export function parseWhere(text: string): Condition[] {
  return text.split(/,(?=[^,=]+=)/).map((item) => {
    const [, column, operator, value] = /^([^=]+?)(!=|==?)(.*)$/s.exec(item) ?? [];
    if (!column?.trim())
      throw new InputError(
        'where',
        `${quote(text)} is not a column and a value, such as phase=main or phase!=practice.`,
      );
    const values = [value!, ...(unquoted(value!) === value!.trim() ? value!.split(',') : [])];
    return { column: unquoted(column), values: values.map(unquoted), isNegated: operator === '!=' };
  });
}

export function parseBy(text: string): string[] {
  const names = text.split(',').map(unquoted);
  if (names.includes('')) throw new InputError('by', 'must name one or more columns, such as subject,block.');
  return names;
}

/** The columns that `where` and `by` name. */
export const filteredColumns = ({ where, by }: Filters): string[] => [
  ...(where === undefined ? [] : parseWhere(where).map(({ column }) => column)),
  ...(by === undefined ? [] : parseBy(by)),
];

/** Throws if an option's syntax is wrong. A program may give numbers, which become text. */
export function checkFilters(given: { readonly [Name in keyof Filters]: string | number | undefined }): Filters {
  const [column, where, by, lines] = [given.column, given.where, given.by, given.lines].map((one) => one?.toString());
  filteredColumns({ where, by });
  if (lines !== undefined) parseLines(lines);
  return { column, where, by, lines };
}
