// Which of a file's columns or fields hold the symbols, judged by their names and their shape.
import { InputError, quote } from '../core/errors.js';
import { distanceFromFull } from '../core/length.js';
import { MOST_STRAYS, kOf } from '../core/series.js';
import { MAX_K } from '../core/word.js';
import { layoutsOf } from './layout.js';
import { isUsualName, namesOutcome, namesPractice, stemOf } from './names.js';
import type { Field, Hints, Rows } from './reading.js';
import { listNames, noColumns, refusal, tooManySequences } from './refusals.js';
import { idsOf } from './survey.js';
import { FEWEST_SYMBOLS, MAX_COMPARISONS, MAX_SEQUENCES, SHORTEST_RUN } from './thresholds.js';

type Readable = Field & { readonly rows: Rows };

const namesOf = (fields: readonly Field[]): string => listNames(fields.flatMap(({ name }) => name ?? []));

/** The fields that `column` names, or the one that it numbers from 1. */
function named(fields: readonly Field[], column: string): Field[] {
  const wanted = column.trim();
  const matches = [
    fields.filter(({ name }) => name === wanted),
    fields.filter(({ name, within = [] }) =>
      [name, ...within].some((one) => one?.toLowerCase() === wanted.toLowerCase()),
    ),
    fields.filter(({ name }, i) => name !== undefined && String(i + 1) === wanted),
  ].find(({ length }) => length > 0);
  if (matches) return matches;
  if (!namesOf(fields)) throw noColumns('column');
  throw new InputError('column', `the file has no column ${quote(column)}. It has ${namesOf(fields)}.`);
}

/** A field's symbols without any strays, sorted. */
function symbolsOf({ rows: { all } }: Readable): string[] {
  const commonest = all.symbols.toSorted((a, b) => b.count - a.count).slice(0, kOf(all.symbols));
  return commonest.map(({ spelling }) => spelling).sort();
}

/** Fields stay together if they have the same symbols, or names such as `p1` and `p2`. */
function inGroups(fields: readonly Readable[]): Readable[][] {
  const groups = new Map<string, Readable[]>();
  for (const field of fields) {
    const keys = [JSON.stringify(symbolsOf(field)), stemOf(field.name ?? '')].filter(Boolean);
    const group = keys.map((key) => groups.get(key)).find(Boolean) ?? [];
    group.push(field);
    for (const key of keys) if (!groups.has(key)) groups.set(key, group);
  }
  return [...new Set(groups.values())];
}

/** A field that holds one variable of a program, and is no column of a table. */
const isVariable = (field: Field): boolean => field.name !== undefined && field.within?.at(-1) === field.name;

const includesAll = (symbols: readonly string[], some: readonly string[]): boolean =>
  some.every((symbol) => symbols.includes(symbol));

/** Whether the first field is a copy of the second, perhaps with other names for the symbols, except for a stray or two. */
async function differsByStrays({ rows: { all } }: Readable, { rows: { all: other } }: Readable): Promise<boolean> {
  const k = other.symbols.length;
  if (all.length !== other.length || all.symbols.length <= k) return false;
  const counts = all.symbols.map(({ count }) => count).sort((a, b) => b - a);
  const strays = counts.slice(k).reduce((a, b) => a + b);
  if (strays > MOST_STRAYS || counts[k - 1] === 1) return false;
  const [ids, otherIds] = [await idsOf(all), await idsOf(other)];
  const pairs = new Set(Array.from(ids, (id, i) => id * MAX_K + otherIds[i]!));
  return pairs.size <= k + strays;
}

/** Whether a field has the symbols of `first` and a name such as `seq2` beside `seq1`, or is an array with no name. */
function isSiblingOf(first: Readable, field: Readable): boolean {
  const stem = stemOf(field.name ?? '');
  const isNamedAlike = field.name === '' || (stem !== '' && stem === stemOf(first.name ?? ''));
  return isNamedAlike && field.rows.all.length >= FEWEST_SYMBOLS && includesAll(symbolsOf(first), symbolsOf(field));
}

/** Whether a field is a damaged sequence of a group, so that to pass over it could make the file valid. */
async function belongsTo(group: readonly Readable[], field: Readable): Promise<boolean> {
  const first = group[0]!;
  if (namesOutcome(field.name ?? '') || field.isAside) return false;
  if (isSiblingOf(first, field)) return true;
  if (isVariable(field)) {
    const [own, theirs] = [symbolsOf(field), symbolsOf(first)];
    // The variable may be all zeros, or a short string of the same symbols, or have a symbol more than several others have.
    if (Math.abs(field.rows.all.length - first.rows.all.length) <= 1 && includesAll(theirs, own)) return true;
    const { length } = field.rows.all;
    const isNearlyFull = length >= SHORTEST_RUN - 1 && distanceFromFull(length, Math.max(own.length, 2)) <= 1;
    if (isNearlyFull && own.join() === theirs.join() && !namesPractice(field.name!)) return true;
    if (group.length > 1 && includesAll(own, theirs) && field.rows.all.length >= 2 * own.length) return true;
  }
  return differsByStrays(field, first);
}

/** Each group with its damaged sequences, which then make no group of their own. */
async function withDamaged(groups: readonly Readable[][], all: readonly Readable[]): Promise<Readable[][]> {
  const taken = new Set<Readable>();
  const whole: Readable[][] = [];
  for (const group of groups) {
    if (group.every((field) => taken.has(field))) continue;
    const members = new Set(group);
    for (const field of all) if (!members.has(field) && (await belongsTo(group, field))) members.add(field);
    for (const field of members) taken.add(field);
    whole.push(all.filter((field) => members.has(field)));
  }
  return whole;
}

/** Whether a field has too many symbols for each pair of them to occur, as a counter that restarts has. */
const isSparse = ({ rows: { all } }: Readable): boolean => all.symbols.length ** 2 > all.length;

/** Whether two symbols or more recur, and none of those is twice as common as another. */
function isEven({ rows: { all } }: Readable): boolean {
  const counts = all.symbols.map(({ count }) => count).filter((count) => count > 1);
  return counts.length > 1 && Math.max(...counts) < 2 * Math.min(...counts);
}

/** The items that pass a test, or all the items if none does. */
const preferring = <T>(all: readonly T[], test: (one: T) => boolean): T[] =>
  all.some(test) ? all.filter(test) : [...all];

/** Refuses a file that has too many sequences, or so many groups that to judge them all would take too long. */
function checkWork(groups: readonly Readable[][], all: readonly Readable[], hints: Hints): void {
  const countIn = ({ rows }: Readable): number => (layoutsOf(rows, hints)[0]!.kind === 'rows' ? rows.count : 1);
  const count = groups.flat().reduce((sum, field) => sum + countIn(field), 0);
  if (count <= MAX_SEQUENCES && groups.length * all.length <= MAX_COMPARISONS) return;
  if (groups.length === 1) throw tooManySequences();
  throw refusal('has too many columns that could hold the symbols.', 'Give the column option to say which does.');
}

const isUsual = ({ name = '' }: Field): boolean => isUsualName(name);

/** A given k is left out here, so that it cannot make a column of other symbols look full. */
const isFull = ({ rows }: Readable, hints: Hints): boolean => layoutsOf(rows, { ...hints, k: undefined })[0]!.isFull;

/** Whether a field's length and the counts of its symbols are those of a sequence that has one slip at most. */
function isBalanced({ rows: { all } }: Readable, hints: Hints): boolean {
  const counts = all.symbols.map(({ count }) => count);
  const spread = Math.max(...counts) - Math.min(...counts);
  return counts.length > 1 && spread <= 1 && distanceFromFull(all.length, counts.length, hints) <= 1;
}

/** Whether a field could be a sequence: it has two symbols or more, and they recur. */
function couldBeSequence(field: Readable, hints: Hints): boolean {
  const { all, count, lengths, areBlocks } = field.rows;
  if (field.isAside) return false;
  if (field.areRows && !isFull(field, hints)) {
    // Values such as 345 and 512 are not rows of digits, unless the field has a usual name.
    const isWord = count === 1 && /\p{L}/u.test(all.symbols[0]?.spelling ?? '');
    if (!isWord && lengths[0]! < SHORTEST_RUN && !isUsual(field)) return false;
    // Nor are `img100.jpg` and `congruent` rows of letters, since their letters do not recur.
    const areNames = count > 1 && all.symbols.length > all.length / count / 2;
    if (areNames && layoutsOf(field.rows, hints)[0]!.kind !== 'words') return false;
  }
  // A counter may begin again for each person.
  const length = areBlocks === false ? all.length / count : all.length;
  return all.symbols.length > 1 && length >= 2 * all.symbols.length;
}

/** The lower the rank, the more a group looks like a sequence. It decides which is reported if none is valid. */
function rankOf(group: readonly Readable[], hints: Hints): number {
  if (group.every(({ splitsRows }) => splitsRows)) return 6;
  if (group.some((field) => isBalanced(field, hints))) return 0;
  const isAnyFull = group.some((field) => isFull(field, hints));
  if (!isAnyFull && group.some(isSparse)) return 5;
  return (group.some(isEven) ? 1 : 3) + (isAnyFull ? 0 : 1);
}

/** The groups of fields that the user may mean, the likeliest first. */
export async function select(all: readonly Field[], hints: Hints): Promise<(readonly Field[])[]> {
  const { column, alphabet = [] } = hints;
  const fields = column === undefined ? all : named(all, column);
  if (fields.length === 1) return [fields];

  const readable = fields.filter((field): field is Readable => !(field.rows instanceof InputError));
  const preferences: ((field: Readable) => boolean)[] = [
    (field) => includesAll(alphabet, symbolsOf(field)),
    ({ name = '' }) => !namesOutcome(name),
    isUsual,
    (field) => symbolsOf(field).length === hints.k,
  ];
  const likely = preferences.reduce(
    preferring,
    readable.filter((field) => couldBeSequence(field, hints)),
  );
  const groups = preferring(inGroups(likely), (group) => group.some((field) => !field.areRows || isFull(field, hints)));
  checkWork(groups, readable, hints);
  const ranks = new Map(groups.map((group) => [group, rankOf(group, hints)]));
  if (groups.length > 0)
    return withDamaged(
      groups.sort((a, b) => ranks.get(a)! - ranks.get(b)!),
      readable,
    );

  const usual = fields.find(isUsual) ?? fields.find(({ fault }) => fault);
  if (usual) return [[usual]];
  const among = fields.length > 0 ? `, among ${namesOf(fields)}` : '';
  throw refusal(
    `has no column that looks like a sequence of symbols${among}.`,
    among ? 'Give the column option to check one anyway.' : undefined,
  );
}
