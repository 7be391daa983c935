// What is said of a constant's use in a bit scan.
import type { ScanCheck } from '../../core/bit-scan.js';
import { showText, type Show } from './wording.js';

const HOLDS = {
  place: '',
  'place from 1': ', counting bits from 1',
  'leading zeros': ', as a count of leading zeros',
  byte: ", and has each bit's byte",
};

export function describeScan({ constant, suits, form, indexes, table, holds, wrong }: ScanCheck, show: Show): string {
  const name = show(constant);
  const forms = ['neither form', `only the ${suits[0]}-bit form`, 'both the lowest-bit and the highest-bit form'];
  const suited = `In a bit scan, ${name} suits ${forms[suits.length]}.`;
  if (indexes)
    return `${suited} It gives only ${indexes} different indexes in the ${form}-bit form that the code uses.`;
  if (table === undefined) return form ? `${suited} No table was found to check.` : suited;
  const theTable = table === '' ? 'The table' : `The table ${showText(table, show)}`;
  if (wrong.length === 0) return `${theTable} fits ${name} in the ${form}-bit form${HOLDS[holds!]}.`;
  const entries = wrong.map(
    ({ entry, value, right }) => `entry ${entry} is ${value ?? 'missing'} and should be ${right}`,
  );
  const all =
    entries.length <= 8
      ? entries.join('; ')
      : `these entries should be ${wrong.map(({ entry, right }) => `[${entry}]=${right}`).join(' ')}`;
  return `${theTable} does not fit ${name} in the ${form}-bit form. Counting from 0, ${all}.`;
}

export function describeTables({ needs = {} }: ScanCheck): string[] {
  return Object.entries(needs).map(([form, entries]) => `Its table for the ${form} bit is ${entries.join(',')}`);
}
