// An Excel workbook. Each of its sheets is read as a text file is, and no sheet is left out unless the user names another.
import { InputError, quote } from '../../core/errors.js';
import { amount } from '../../core/formats/phrases.js';
import { readFile, type Reading } from '../index.js';
import type { Hints, Omission } from '../reading.js';
import { listNames, refusal } from '../refusals.js';
import type { ByteSource } from '../source.js';
import { LEFT_OUT } from '../text/scan.js';
import { MAX_SEQUENCES } from '../thresholds.js';
import { sheetsOf, type Sheet } from './sheets.js';

const CHOOSE = 'Give the column option to say which sheet to read: its name, then “!”, and then any heading.';

/** The sheet and the column that `Trials!condition` or `Trials!` names, as in a formula. */
function sheetNamed(sheets: readonly Sheet[], column = ''): { sheet: Sheet; column: string | undefined } | undefined {
  for (const sheet of sheets) {
    const prefix = [`${sheet.name}!`, `'${sheet.name}'!`].find((one) =>
      column.toLowerCase().startsWith(one.toLowerCase()),
    );
    if (prefix) return { sheet, column: column.slice(prefix.length).trim() || undefined };
  }
  return undefined;
}

const withNote = (reading: Reading, note: string): Reading => ({
  ...reading,
  origin: { ...reading.origin, note: [reading.origin.note, note].join(' ').trim() },
});

/** One sheet of several. Each column that an answer suggests keeps the sheet's name before it. */
async function readOne(sheet: Sheet, sheets: readonly Sheet[], hints: Hints): Promise<Reading[]> {
  const qualified = (column: unknown): string => `${sheet.name}!${typeof column === 'string' ? column : ''}`;
  const readings = await readFile(sheet.text, hints).catch((error: unknown) => {
    if (!(error instanceof InputError && error.fix && 'column' in error.fix)) throw error;
    throw new InputError(error.option, error, { ...error.fix, column: qualified(error.fix.column) });
  });
  const others = sheets.filter((other) => other !== sheet).map(({ name }): Omission => ({ what: 'sheet', text: name }));
  return readings.map(function inSheet({ origin, names, ...reading }: Reading): Reading {
    async function* layouts(): AsyncGenerator<Reading> {
      for await (const other of reading.others?.() ?? []) yield inSheet(other);
    }
    const leftOut = [...others, ...origin.leftOut].slice(0, LEFT_OUT.count);
    const leftOutCount = origin.leftOutCount + others.length;
    const own = {
      ...reading,
      others: layouts,
      names: names.map(qualified),
      origin: { ...origin, leftOut, leftOutCount },
    };
    return withNote(own, `Only the sheet ${quote(sheet.name)} was read.`);
  });
}

/** The readings of the same columns in each sheet, as one that has all their sequences. */
function merge(sheets: readonly Sheet[], readings: readonly Reading[]): Reading {
  const sequences = readings.flatMap(({ sequences }, i) =>
    sequences.map((series) => ({ ...series, name: [sheets[i]!.name, series.name].join(' ').trim() })),
  );
  if (sequences.length > MAX_SEQUENCES) throw refusal(`has more than ${amount(MAX_SEQUENCES)} sequences. Split it.`);
  const origin = {
    ...readings[0]!.origin,
    leftOut: readings.flatMap(({ origin }) => origin.leftOut).slice(0, LEFT_OUT.count),
    leftOutCount: readings.reduce((sum, { origin }) => sum + origin.leftOutCount, 0),
  };
  const fault = readings.find((reading) => reading.fault)?.fault;
  return withNote(
    { ...readings[0]!, origin, sequences, fault, others: undefined },
    `Each of its ${sheets.length} sheets was read.`,
  );
}

/** Sheets are read together if the same columns could hold the symbols in each. Otherwise the user must choose one. */
async function readAll(sheets: readonly Sheet[], hints: Hints): Promise<Reading[]> {
  const bySheet: Map<string, Reading>[] = [];
  for (const { text } of sheets) {
    const readings = await readFile(text, hints).catch((error: unknown) => {
      if (error instanceof InputError) return [];
      throw error;
    });
    bySheet.push(new Map(readings.map((reading) => [JSON.stringify(reading.names), reading])));
  }
  const columns = [...new Set(bySheet.flatMap((readings) => [...readings.keys()]))];
  if (columns.length > 0 && bySheet.every(({ size }) => size === columns.length))
    return columns.map((key) =>
      merge(
        sheets,
        bySheet.map((readings) => readings.get(key)!),
      ),
    );

  const readable = sheets.filter((_, i) => bySheet[i]!.size > 0);
  const { name } = (readable.length > 0 ? readable : sheets).reduce((a, b) => (b.text.length > a.text.length ? b : a));
  const names = listNames(sheets.map(({ name }) => name));
  throw refusal(`has ${sheets.length} sheets, which I cannot read in one way: ${names}.`, CHOOSE, {
    column: `${name}!${hints.column ?? ''}`,
  });
}

export async function readWorkbook(bytes: ByteSource, hints: Hints): Promise<Reading[]> {
  const sheets = await sheetsOf(bytes);
  const named = sheetNamed(sheets, hints.column);
  if (named) return readOne(named.sheet, sheets, { ...hints, column: named.column });
  return sheets.length > 1 ? readAll(sheets, hints) : readFile(sheets[0]?.text ?? '', hints);
}
