// The cyclic patterns that debuggers write into a program, to see which part of them lands in a register.
import type { Alphabet } from './alphabet.js';
import { expand } from './parse/ranges.js';
import type { Sequence } from './sequence.js';

export interface Pattern {
  /** The programs that make it. */
  readonly tools: string;
  readonly sequence: Sequence & { readonly alphabet: Alphabet };
}

type Recipe = { readonly order: 'prefer-min' } | { readonly pattern: 'metasploit' };

function definePattern(
  tools: string,
  n: number,
  alphabet: Alphabet,
  recipe: Recipe = { order: 'prefer-min' },
): Pattern {
  return { tools, sequence: { n, k: alphabet.length, alphabet, ...recipe } };
}

/** The patterns, in the order in which they are tried. To add one, add a line here. */
export const PATTERNS = {
  pwntools: definePattern('pwntools, pwndbg and GEF', 4, expand('a-z')),
  pwntools64: definePattern('pwntools, pwndbg and GEF for 64 bits', 8, expand('a-z')),
  metasploit: definePattern('Metasploit and mona', 3, expand('A-Za-z0-9'), { pattern: 'metasploit' }),
  radare2: definePattern('radare2 and rizin', 3, expand('A-Za-z1-90')),
  peda: definePattern('PEDA', 3, [...'A%sB$nC-(D;)Ea0Fb1Gc2Hd3Ie4Jf5Kg6Lh7Mi8Nj9OkPlQmRoSpTqUrVtWuXvYwZxyz']),
} as const satisfies Record<string, Pattern>;

export type PatternName = keyof typeof PATTERNS;
export const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];
