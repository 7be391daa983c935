// What a command's options need to know, apart from the readers so that listing the options loads none.

/** A window's value must fit 32 bits. */
export const MAX_VERIFY_N = 32;

export const KINDS = ['text', 'words', 'rows', 'table', 'json', 'list', 'fasta', 'integer'] as const;
export type Kind = (typeof KINDS)[number];

export const KIND_DESCRIPTIONS: Readonly<Record<Kind, string>> = {
  text: 'one sequence, joined or separated, on any number of lines',
  words: 'a list of words, each the one before shifted by a symbol',
  rows: 'one sequence on each line',
  table: 'CSV, or columns parted by tabs, semicolons, bars or spaces',
  json: 'JSON, or one JSON value on each line',
  list: 'an array as a programming language writes or prints it',
  fasta: 'FASTA records',
  integer: 'one number in hex, binary or decimal, whose bits are the symbols',
};
