// Reads the bit scans in a whole file of source code, and nothing else in it.
import { quote } from '../../core/errors.js';
import { rowsOf } from '../cells/column.js';
import { scansIn } from '../code/scans.js';
import type { TextFile } from '../file.js';
import type { Reader } from '../reading.js';
import { refusal } from '../refusals.js';
import { MAX_BYTES } from '../thresholds.js';

export async function hasScans(file: TextFile): Promise<boolean> {
  if (!/[=(#]/.test(file.head) || !/\p{L}{3}/u.test(file.head) || (await file.isLarger(MAX_BYTES.integer)))
    return false;
  const { scans, unchecked } = scansIn(await file.whole('integer'));
  return scans.length + unchecked.length > 0;
}

export const readScans: Reader = async (file, hints) => {
  const { scans, unchecked } = scansIn(await file.whole('integer'));
  if (scans.length === 0) {
    const { name, reason } = unchecked[0]!;
    throw refusal(`seems to have a bit scan, but none that I can check: ${quote(name)} ${reason}.`);
  }
  const constants = new Map(scans.map(({ constant, bits, name }) => [constant.toString(2).padStart(bits, '0'), name]));
  const alphabet = ['0', '1'];
  const rows = await rowsOf([...constants.keys()], { ...hints, alphabet }, { labels: [...constants.values()] });
  const note = 'The symbols are the bits of a constant, the highest first. The rest of the code was not read.';
  return { fields: [{ rows, note }], leftOut: [], alphabet, scans, uncheckedScans: unchecked };
};
