// Symbols inside a sentence, as in a chat message: "is 00010111 a De Bruijn sequence?"
import { writtenAs } from '../cells/cells.js';
import { labelled } from './margins.js';
import { omitted, type Reading } from '../reading.js';
import { splitter } from './scan.js';

/** As much as a chat message holds. */
const LIMIT = 4000;
/** A sentence may give n, k and the like. More numbers beside a run are data. */
const MOST_NUMBERS = 4;
/** Eight digits or more, each perhaps on its own, or as many letters of one case. */
const RUN = /(?<![\p{L}\d=.])(?:\d{8,}|\d(?:,? \d|,\d){7,}|[A-Z]{8,}|[a-z]{8,})(?![\p{L}\d])/gu;

const symbolsOf = (run: string): string => run.replace(/[, ]/g, '');

/** Symbols recur more than the letters of a word do. */
function runsIn(line: string): string[] {
  return (line.match(RUN) ?? []).filter((run) => new Set(symbolsOf(run)).size * 2 <= symbolsOf(run).length);
}

/** A line of words. Symbols in groups have one length, though the last group may be shorter. */
export function isProse(line: string, separators: string): boolean {
  const [first = '', ...rest] = splitter(separators)(line);
  const isUneven = rest.some(
    ({ length }, i) => length > first.length || (length < first.length && i < rest.length - 1),
  );
  return isUneven && /\p{L}{2}/u.test(line);
}

/** Gives nothing unless every run of symbols has words or markup beside it, and no line is data alone. */
export function readSentences(text: string): Reading | undefined {
  if (text.length > LIMIT) return undefined;
  const lines = text.split('\n').filter((line) => /[\p{L}\d]/u.test(line));
  const rests = lines.map((line) => runsIn(line).reduce((rest, run) => rest.replace(run, '…'), line));
  const isSentence = (line: string, rest: string): boolean => {
    if (!/\p{L}/u.test(rest) || /^\W*…\W*$/.test(labelled(rest).value)) return false;
    const words = rest.match(/[\p{L}\d]+/gu)!;
    if (words.filter((word) => /^\d+$/.test(word)).length > MOST_NUMBERS) return false;
    const symbols = new Set(runsIn(line).join(''));
    if (words.some((word) => word.length > 1 && Array.from(word).every((character) => symbols.has(character))))
      return false;
    const areGroups = words.some(
      (word) => word.length >= 8 && (/\d/.test(word) || new Set(word).size * 2 <= word.length),
    );
    return !areGroups && (rest === line || isProse(line, '') || /[(<]/.test(rest));
  };
  const runs = lines.flatMap(runsIn);
  if (runs.length === 0 || !lines.every((line, i) => isSentence(line, rests[i]!))) return undefined;
  return { sequences: runs.map((run) => writtenAs(symbolsOf(run))), leftOut: omitted(rests) };
}
