// Every number that bears on how a file is read. docs/files.md states each.

/** The bytes at the start of a file, comments aside, that show its kind and how its symbols are written. */
export const SAMPLE = 1 << 16;
/** The first rows of a table, which show its delimiter and what each column holds. */
export const ROWS_SAMPLED = 400;
/** A labelled value or an array with fewer symbols is a setting, such as `n = 4`. */
export const FEWEST_SYMBOLS = 4;
/** Fewer symbols in a row, in a sentence or a cell, may be a word or a number. */
export const SHORTEST_RUN = 8;
/** More letters in a row are symbols, and not a word. */
export const LONGEST_WORD = 20;
/** Lines that are full both apart and together are one wrapped sequence if there are this many. */
export const FEWEST_WRAPPED = 4;
/** A file with more titles than this, and more titles than lines of symbols, was not understood. */
export const MOST_TITLES = 6;
/** Bare digits are taken for one number only if it has this many bits. */
export const FEWEST_BITS = 32;

export const MIB = 2 ** 20;
/** What is read whole has a limit, which keeps a worker to about 350 MB. */
export const MAX_BYTES = { json: 2 * MIB, list: 2 * MIB, integer: 4 * MIB, table: 16 * MIB };
/** A workbook's bytes, those of its XML files once unpacked, and its sheets. */
export const MAX_WORKBOOK = { packed: 8 * MIB, unpacked: 16 * MIB, sheets: 200 };
export const MAX_ROWS = 270_000;
export const MAX_CELLS = 1_100_000;
export const MAX_SEQUENCES = 20_000;
/** Each group of columns that could be meant is compared with every column. */
export const MAX_COMPARISONS = 200_000;
/** A table whose header alone fills the sample is sampled by this many lines, within this many characters. */
export const WIDE_SAMPLE = { lines: 20, length: 2 * MIB };
/** This many symbols are kept in memory. More are read from the file for each pass, and must be one sequence. */
export const MAX_KEPT = 2 ** 24;
