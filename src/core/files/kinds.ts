// The names alone, so that listing a command's options loads no reader.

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
