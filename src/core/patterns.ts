// The cyclic patterns that debuggers write into a program, to see which part of them lands in a register.
import type { Alphabet } from './alphabet.js';
import { expand } from './parse/ranges.js';
import type { Sequence } from './sequence.js';

export interface Pattern {
  /** The programs that make it. */
  readonly tools: string;
  readonly sequence: Sequence & { readonly alphabet: Alphabet };
}

type Making = { readonly order: 'prefer-min' } | { readonly pattern: 'metasploit' };

function row(tools: string, n: number, alphabet: Alphabet, making: Making = { order: 'prefer-min' }): Pattern {
  return { tools, sequence: { n, k: alphabet.length, alphabet, ...making } };
}

/** In the order in which they are tried. A new one is a line here. */
export const PATTERNS = {
  pwntools: row('pwntools, pwndbg and GEF', 4, expand('a-z')),
  pwntools64: row('pwntools, pwndbg and GEF for 64 bits', 8, expand('a-z')),
  metasploit: row('Metasploit and mona', 3, expand('A-Za-z0-9'), { pattern: 'metasploit' }),
  radare2: row('radare2 and rizin', 3, expand('A-Za-z1-90')),
  peda: row('PEDA', 3, [...'A%sB$nC-(D;)Ea0Fb1Gc2Hd3Ie4Jf5Kg6Lh7Mi8Nj9OkPlQmRoSpTqUrVtWuXvYwZxyz']),
} as const satisfies Record<string, Pattern>;

export type PatternName = keyof typeof PATTERNS;
export const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];
