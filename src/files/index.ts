// A file goes one way, once: decode, detect its kind, parse it into fields, select among those, and lay out their rows.
// No step looks at the order of the symbols, so none can be swayed by whether they would be valid.
import { InputError, checkChoice, quote, type Doubt, type Fix } from '../core/errors.js';
import { amount, counted } from '../core/formats/phrases.js';
import type { Series } from '../core/series.js';
import { detect } from './detect.js';
import { TextFile, type FileInput } from './file.js';
import { filteredColumns } from './filters.js';
import { KINDS, type Kind } from './kinds.js';
import { layoutsOf, sequencesOf, type Layout } from './layout.js';
import type { Contents, Field, Hints, Omission, Rows } from './reading.js';
import { listNames, noColumns, refusal } from './refusals.js';
import { withLabel, withLines } from './parts.js';
import { select } from './select.js';
import { LEFT_OUT } from './text/scan.js';

const HAVE_NO_COLUMNS: readonly Kind[] = ['text', 'fasta', 'integer'];

/** How a file was read. */
export interface Origin {
  readonly kind: Kind;
  /** The column or field that was read. */
  readonly column?: string | undefined;
  /** The first few things that were not taken for symbols, and how many there are. */
  readonly leftOut: readonly Omission[];
  readonly leftOutCount: number;
  /** What was done to get the symbols, as sentences. */
  readonly note?: string | undefined;
}

/** One way to read a file: a choice of columns, and of how their rows make sequences. */
export interface Reading
  extends Pick<Contents, 'alphabet' | 'sizes' | 'scans' | 'uncheckedScans'>, Pick<Field, 'guess' | 'suggestRows'> {
  /** Why this reading cannot be judged. A file whose readings all have a fault is refused. */
  readonly fault?: (() => InputError) | undefined;
  readonly origin: Origin;
  readonly sequences: readonly Series[];
  /** The names of the columns or fields that were read. */
  readonly names: readonly string[];
  /** How the rows make sequences, in words, and the options that ask for that layout. */
  readonly layout: string;
  readonly fix: Fix;
  /** Other ways to make sequences of the same symbols, which their lengths allow. */
  readonly others?: (() => AsyncIterable<Reading>) | undefined;
  /** Whether the whole file is one line of symbols side by side. */
  readonly isOneRun: boolean;
}

/** An empty cell's refusal gets the `where` that leaves such rows out. */
function faultOf({ fault, suggestRows }: Field): InputError {
  const doubt = suggestRows?.();
  return doubt ? refusal(fault!.problem, doubt.text, doubt.fix) : fault!;
}

function rowsIn({ rows }: Field): Rows {
  if (rows instanceof InputError) throw rows;
  if (rows.all.length === 0) throw refusal('holds no symbols.');
  return rows;
}

async function contentsOf(file: TextFile, hints: Hints): Promise<Contents & { syntax: Kind }> {
  const { kind: syntax, read } = await detect(file, hints);
  const filter = (['where', 'by'] as const).find((name) => hints[name] !== undefined);
  if (filter && HAVE_NO_COLUMNS.includes(syntax)) throw noColumns(filter);

  // In a file that has no columns, `column` names a label.
  const { column: name, ...others } = hints;
  const hasLabels = name !== undefined && !filter && HAVE_NO_COLUMNS.includes((await detect(file, others)).kind);
  const part = hasLabels && (await withLabel(file, name));
  if (!part) {
    const contents = await read(file, hints);
    if (!filter || syntax === 'table' || contents.fields.length > 0) return { syntax, ...contents };
    throw new InputError(filter, `the file has no column ${listNames(filteredColumns(hints))} in any one table.`);
  }
  const own = await detect(part, others);
  const contents = await own.read(part, hints);
  return { ...contents, syntax: own.kind, fields: contents.fields.map((field) => ({ name, ...field })) };
}

function describeLayout(
  { kind, wordLength = 1 }: Layout,
  sequences: readonly Series[],
  part: string,
  by?: string,
): string {
  const several = counted(sequences.length, 'sequence');
  return {
    text: `one sequence of ${amount(sequences[0]!.length)} symbols`,
    words: `a list of ${amount(Math.ceil(sequences[0]!.length / wordLength))} words`,
    rows: `${several}, one for each ${by === undefined ? part : quote(by)}`,
    table: `${several}, one in each column`,
  }[kind];
}

/** The doubt about arrays or cells that were joined, as a grid's rows are. Lines of text are wrapped every day. */
function doubtOfJoin({ count }: Rows, [usual, ...others]: readonly Layout[]): Doubt {
  const joined = `Its ${count} rows were joined into one sequence.`;
  if (!usual!.isFull && others.some(({ kind }) => kind === 'rows'))
    return { text: `${joined} Each may be a sequence of its own.`, fix: { kind: 'rows' } };
  return { text: `${joined} If it is a grid, such as a De Bruijn torus, I cannot check that.` };
}

/** Gives one reading, or one for each of several columns that could be meant. */
export async function readFile(
  input: FileInput,
  hints: Hints,
  onProgress?: (fraction: number) => void,
): Promise<Reading[]> {
  if (hints.kind !== undefined) checkChoice('kind', hints.kind, KINDS);
  // A given alphabet says for itself whether full-width characters are symbols.
  const whole = await TextFile.open(input, hints.alphabet !== undefined, onProgress);
  const file = hints.lines === undefined ? whole : await withLines(whole, hints);
  const { syntax, fields, leftOut, moreLeftOut = 0, ...contents } = await contentsOf(file, hints);
  const what = syntax === 'table' ? 'column' : 'field';

  function omissionsBeside(
    taken: readonly Field[],
    sequences: readonly Series[],
  ): Pick<Origin, 'leftOut' | 'leftOutCount'> {
    // A line that was first taken for a title may have become a stray.
    const strays = new Set(sequences.flatMap(({ symbols }) => symbols.map(({ spelling }) => spelling)));
    const isTaken = new Set(taken);
    const omissions: Omission[] = [
      ...leftOut
        .map((text) => ({ what: 'text', text: text.trim() }) as const)
        .filter(({ text }) => text !== '' && !strays.has(text)),
      ...fields.flatMap((field) => (isTaken.has(field) || !field.name ? [] : ({ what, text: field.name } as const))),
    ];
    const listed = omissions.slice(0, LEFT_OUT.count);
    return {
      leftOut: listed.map((one) => ({ ...one, text: one.text.slice(0, LEFT_OUT.length) })),
      leftOutCount: omissions.length + moreLeftOut,
    };
  }

  /** The fields in their usual layouts, or one field in a layout that is `asked` for. */
  async function readingOf(
    taken: readonly Field[],
    asked?: { layout?: Layout; by?: string; field?: Field },
  ): Promise<Reading> {
    const [first, ...more] = taken as [Field, ...Field[]];
    const faulty = taken.find(({ fault }) => fault);
    if (faulty?.rows instanceof InputError) throw faulty.fault!;
    const rows = rowsIn(asked?.field ?? first);
    const layouts = layoutsOf(rows, { ...hints, by: asked?.by ?? hints.by });
    const layout = asked?.layout ?? layouts[0]!;
    const sequences: Series[] = [];
    for (const field of taken) {
      const own =
        field === first ? sequencesOf(rows, layout) : sequencesOf(rowsIn(field), layoutsOf(rowsIn(field), hints)[0]!);
      for (const one of await own)
        sequences.push(more.length > 0 ? { ...one, name: [field.name, one.name].join(' ').trim() } : one);
    }
    const part = rows.areBlocks ? 'block' : 'row';
    const isJoined = layout.kind === 'text' && rows.count > 1;
    const notes = [
      more.length > 0 ? `Each ${what} was read as a sequence.` : first.note,
      isJoined &&
        (syntax !== 'text' || layouts.length > 1) &&
        `Its ${rows.count} ${part}s were joined into one sequence.`,
      file.usesCodePage && 'It is not Unicode, and was read as Windows-1252.',
    ];
    const origin = {
      kind: syntax === 'text' ? layout.kind : syntax,
      column: (more.length === 0 && first.name) || undefined,
      ...omissionsBeside(taken, sequences),
      note: notes.filter(Boolean).join(' ') || undefined,
    };
    async function* others(): AsyncGenerator<Reading> {
      for (const other of layouts.slice(1)) yield readingOf(taken, { layout: other });
      for await (const regrouped of first.regroup?.() ?? []) yield readingOf(taken, regrouped);
    }
    const isGuessedJoin = isJoined && syntax !== 'text' && !rows.areBlocks && hints.kind !== 'text';
    return {
      origin,
      sequences,
      names: taken.flatMap(({ name }) => name ?? []),
      ...contents,
      alphabet: hints.alphabet ?? contents.alphabet,
      fault: faulty && (() => faultOf(faulty)),
      layout: describeLayout(layout, sequences, part, asked?.by),
      fix: asked?.by === undefined ? { kind: layout.kind } : { by: asked.by },
      others: more.length === 0 && !asked ? others : undefined,
      guess: isGuessedJoin ? doubtOfJoin(rows, layouts) : first.guess,
      ...(first.suggestRows && { suggestRows: first.suggestRows }),
      isOneRun:
        syntax === 'text' && rows.count === 1 && !rows.columns && !rows.groupLength && origin.leftOutCount === 0,
    };
  }
  const readings = [];
  for (const group of await select(fields, hints)) readings.push(await readingOf(group));
  if (readings.every(({ fault }) => fault)) throw readings[0]!.fault!();
  return readings;
}
