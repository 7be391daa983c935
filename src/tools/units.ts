// Formats byte counts and durations for people, as in "1.5 MB" and "3 minutes".
import { scientific } from '../core/formats/phrases.js';

const SIZES = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB', 'EB'];
const TIMES = [
  ['year', 365 * 86_400],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

export function formatSize(bytes: number | bigint): string {
  const rounded = Number(Number(bytes).toPrecision(3));
  const power = Math.floor(Math.log10(Math.max(rounded, 1)) / 3);
  const unit = SIZES[power];
  return unit ? `${rounded / 1000 ** power} ${unit}` : `${scientific(bytes)} bytes`;
}

export function formatTime(seconds: number): string {
  // Use a unit only from two of it upward, since "90 seconds" is more informative than "2 minutes".
  const [unit, length] = TIMES.find(([, length]) => seconds >= 2 * length) ?? ['second', 1];
  const count = Math.max(Math.round(seconds / length), 1);
  return count > 1000 ? 'over a thousand years' : `${count} ${unit}${count === 1 ? '' : 's'}`;
}
