// A bit scan finds a set bit of a word of 2ⁿ bits: it multiplies by a constant, and looks up the product's top n bits.

export const SCAN_WIDTHS = [8, 16, 32, 64, 128];

/** For bit i, the lowest-bit form multiplies the constant by 2ⁱ, and the highest-bit form by 2ⁱ⁺¹-1. */
export const SCAN_FORMS = ['lowest', 'highest'] as const;
export type ScanForm = (typeof SCAN_FORMS)[number];

/** A scan's constant, with the form and the table that its source code shows. */
export interface Scan {
  readonly constant: bigint;
  readonly bits: number;
  readonly form?: ScanForm | undefined;
  readonly table?: { readonly name: string; readonly entries: readonly number[] } | undefined;
  /** Set if code multiplies by the constant. */
  readonly isInCode?: boolean | undefined;
}

/** A constant, a table or a shift that looks like part of a scan, and that the verdict does not cover. */
export interface UncheckedScan {
  /** The name or literal, as the code writes it. */
  readonly name: string;
  /** Continues the name, as in "is a factor whose value I cannot find". */
  readonly reason: string;
}

/** The kinds of table, each with the entry that it should hold for bit i. */
const CONTENTS = {
  place: (i: number) => i,
  'place from 1': (i: number) => i + 1,
  'leading zeros': (i: number, bits: number) => bits - 1 - i,
  byte: (i: number) => i >> 3,
};

export interface ScanCheck {
  readonly constant: string;
  /** The forms in which the constant gives each bit a different index. */
  readonly suits: readonly ScanForm[];
  /** The form that the code uses. If the code does not show one, the form that leaves the fewest wrong entries. */
  readonly form?: ScanForm | undefined;
  /** How many different indexes the constant gives in that form. Set only if they are too few for the scan to work. */
  readonly indexes?: number | undefined;
  /** For a constant with no table, the table that it needs in each form that it suits. */
  readonly needs?: Partial<Record<ScanForm, readonly number[]>>;
  /** Set if code uses the constant, and the table that it indexes was not found. */
  readonly lacksTable?: boolean | undefined;
  readonly table?: string | undefined;
  readonly holds?: keyof typeof CONTENTS | undefined;
  /** The table's wrong entries. `value` is null if the table is too short to have the entry. */
  readonly wrong: readonly { readonly entry: number; readonly value: number | null; readonly right: number }[];
}

function indexesOf({ constant, bits }: Scan, form: ScanForm): number[] {
  return Array.from({ length: bits }, (_, i) => {
    const factor = form === 'lowest' ? 1n << BigInt(i) : (2n << BigInt(i)) - 1n;
    return Number(BigInt.asUintN(bits, constant * factor) >> BigInt(bits - Math.log2(bits)));
  });
}

export function checkScan(scan: Scan): ScanCheck {
  const { bits, table } = scan;
  const countIn = (form: ScanForm): number => new Set(indexesOf(scan, form)).size;
  const constant = `0x${scan.constant
    .toString(16)
    .toUpperCase()
    .padStart(bits / 4, '0')}`;
  const suits = SCAN_FORMS.filter((form) => countIn(form) === bits);
  const unfit = (form?: ScanForm): number | undefined => (form && !suits.includes(form) ? countIn(form) : undefined);
  if (!table) {
    const tableFor = (indexes: number[]): number[] => indexes.map((_, entry) => indexes.indexOf(entry));
    const needs = Object.fromEntries(suits.map((form) => [form, tableFor(indexesOf(scan, form))]));
    return { constant, suits, form: scan.form, indexes: unfit(scan.form), needs, lacksTable: scan.isInCode, wrong: [] };
  }

  const uses = (scan.form ? [scan.form] : SCAN_FORMS).flatMap((form) =>
    (Object.keys(CONTENTS) as (keyof typeof CONTENTS)[]).map((holds) => {
      const wrong = indexesOf(scan, form)
        .map((entry, i) => ({ entry, value: table.entries[entry] ?? null, right: CONTENTS[holds](i, bits) }))
        .filter(({ value, right }) => value !== right);
      return { form, holds, wrong: wrong.sort((a, b) => a.entry - b.entry) };
    }),
  );
  const { form, holds, wrong } = uses.reduce((best, use) => (use.wrong.length < best.wrong.length ? use : best));
  // If two bits share an index, no table can be right, so listing wrong entries would mislead.
  const indexes = wrong.length > 0 ? unfit(form) : undefined;
  return { constant, suits, form, indexes, table: table.name, holds, wrong: indexes ? [] : wrong };
}

export const scanWorks = ({ indexes, wrong }: ScanCheck): boolean => indexes === undefined && wrong.length === 0;
