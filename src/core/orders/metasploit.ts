// Metasploit's pattern is every triple of a capital, a small letter and a digit, in order: Aa0Aa1…Zz9. It is no De Bruijn
// sequence, but no three symbols in a row occur twice. Its symbols are numbered as in the alphabet A-Za-z0-9.
import { ready } from '../work.js';
import type { Construction } from './construction.js';
import { readTable } from './tables/table.js';

const LETTERS = 26;
const DIGITS = 10;
const TRIPLES = LETTERS * LETTERS * DIGITS;

let table: Uint8Array | undefined;

function build(): Uint8Array {
  const triples = Array.from({ length: TRIPLES }, (_, i) => [
    Math.floor(i / (LETTERS * DIGITS)),
    LETTERS + (Math.floor(i / DIGITS) % LETTERS),
    2 * LETTERS + (i % DIGITS),
  ]);
  return Uint8Array.from(triples.flat());
}

export const metasploit: Construction = {
  summary: 'triples of a capital, a small letter and a digit, for crash offsets',
  nameOf: () => 'metasploit',
  lengthOf: () => BigInt(3 * TRIPLES),
  open: (span, codes, size) => ready(readTable((table ??= build()), span, codes, size)),
};
