// A file goes one way, once: decode, detect its kind, parse it into fields, select among those, and lay out their rows.
// No step looks at the order of the symbols, so none can be swayed by whether they would be valid.
import { InputError, checkChoice } from '../core/errors.js';
import type { Series } from '../core/series.js';
import { detect } from './detect.js';
import { TextFile, type FileInput } from './file.js';
import { KINDS, type Kind } from './kinds.js';
import { layoutsOf, sequencesOf, type Layout } from './layout.js';
import type { Contents, Field, Hints, Omission, Rows } from './reading.js';
import { noColumns, refusal } from './refusals.js';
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

/** One thing that a file may mean. */
export interface Reading extends Pick<Contents, 'alphabet' | 'sizes' | 'scans' | 'uncheckedScans'> {
  readonly origin: Origin;
  readonly sequences: readonly Series[];
  /** The names of its columns or fields. */
  readonly names: readonly string[];
  /** The usual layout of its rows, and any others that their lengths allow. */
  readonly layout: Layout['kind'];
  readonly others: readonly { readonly layout: Layout['kind']; readonly sequences: () => Promise<Series[]> }[];
}

function checkedRows({ rows, fault }: Field): Rows {
  if (fault) throw fault;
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
  if (!part) return { syntax, ...(await read(file, hints)) };
  const own = await detect(part, others);
  const contents = await own.read(part, hints);
  return { ...contents, syntax: own.kind, fields: contents.fields.map((field) => ({ name, ...field })) };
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

  async function readingOf(taken: readonly Field[]): Promise<Reading> {
    const sequences: Series[] = [];
    for (const field of taken) {
      const rows = checkedRows(field);
      const own = await sequencesOf(rows, layoutsOf(rows, hints)[0]!);
      for (const one of own)
        sequences.push(taken.length > 1 ? { ...one, name: [field.name, one.name].join(' ').trim() } : one);
    }
    const rows = checkedRows(taken[0]!);
    const [usual, ...others] = layoutsOf(rows, hints);
    const what = syntax === 'table' ? 'column' : 'field';
    const omissions: Omission[] = [
      ...leftOut.map((text) => ({ what: 'text', text: text.trim() }) as const).filter(({ text }) => text !== ''),
      ...fields.flatMap((field) => (taken.includes(field) || !field.name ? [] : ({ what, text: field.name } as const))),
    ];
    const notes = [
      taken.length > 1 ? `Each ${what} was read as a sequence.` : taken[0]!.note,
      usual!.kind === 'text' &&
        rows.count > 1 &&
        (syntax !== 'text' || others.length > 0) &&
        `Its ${rows.count} rows were joined into one sequence.`,
      file.usesCodePage && 'It is not Unicode, and was read as Windows-1252.',
    ];
    return {
      origin: {
        kind: syntax === 'text' ? usual!.kind : syntax,
        column: taken.length === 1 ? taken[0]!.name : undefined,
        leftOut: omissions
          .slice(0, LEFT_OUT.count)
          .map((one) => ({ ...one, text: one.text.slice(0, LEFT_OUT.length) })),
        leftOutCount: omissions.length + moreLeftOut,
        note: notes.filter(Boolean).join(' ') || undefined,
      },
      sequences,
      names: taken.flatMap(({ name }) => name ?? []),
      ...contents,
      alphabet: hints.alphabet ?? contents.alphabet,
      layout: usual!.kind,
      others:
        taken.length > 1
          ? []
          : others.map((layout) => ({ layout: layout.kind, sequences: () => sequencesOf(rows, layout) })),
    };
  }
  const readings = [];
  for (const group of await select(fields, hints)) readings.push(await readingOf(group));
  return readings;
}
