// What is said of a constant's use in a bit scan.
import { scanWorks, type ScanCheck, type UncheckedScan } from '../../core/bit-scan.js';
import { amount, counted } from '../../core/formats/phrases.js';
import { present } from '../tool.js';
import type { Verification } from './verify.js';
import { EXAMPLES, showText, type Show } from './wording.js';

const SCANS_SHOWN = 4;

const HOLDS = {
  place: '',
  'place from 1': ', counting bits from 1',
  'leading zeros': ', as a count of leading zeros',
  byte: ", and has each bit's byte",
};

function describeScan(scan: ScanCheck, show: Show): string {
  const { constant, suits, form, indexes, lacksTable, table, holds, wrong } = scan;
  const name = show(constant);
  const forms = ['neither form', `only the ${suits[0]}-bit form`, 'both the lowest-bit and the highest-bit form'];
  const suited = `In a bit scan, ${name} suits ${forms[suits.length]}.`;
  if (indexes)
    return `${suited} It gives only ${indexes} different indexes in the ${form}-bit form that the code uses.`;
  if (table === undefined) return lacksTable ? `${suited} No table was found to check.` : suited;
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

function describeUnchecked(all: readonly UncheckedScan[], show: Show): string | false {
  const listed = all.slice(0, EXAMPLES).map(({ name, reason }) => `${showText(name, show)}, which ${reason}`);
  const more = all.length > EXAMPLES && `and ${amount(all.length - EXAMPLES)} more`;
  return all.length > 0 && `Not checked: ${present(...listed, more).join('; ')}.`;
}

/** The scans to report, those that fail first. That a corrupt constant alone suits no scan need not be said. */
const reportedScans = ({ valid, scans = [] }: Verification): ScanCheck[] =>
  scans
    .filter(({ form, lacksTable }) => valid || form || lacksTable)
    .sort((a, b) => Number(scanWorks(a)) - Number(scanWorks(b)));

export function describeScans(result: Verification, show: Show): string[] {
  const scans = reportedScans(result);
  return present(
    ...scans.slice(0, SCANS_SHOWN).map((scan) => describeScan(scan, show)),
    scans.length > SCANS_SHOWN && `… and ${counted(scans.length - SCANS_SHOWN, 'more scan')}.`,
    describeUnchecked(result.uncheckedScans ?? [], show),
  );
}

/** The tables that a constant needs, if it is the only one and has none. */
export function describeTables(result: Verification): string[] {
  const scans = reportedScans(result);
  const needs = scans.length === 1 ? scans[0]!.needs : undefined;
  return Object.entries(needs ?? {}).map(([form, entries]) => `Its table for the ${form} bit is ${entries.join(',')}`);
}
