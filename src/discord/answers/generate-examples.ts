// What /generate shows when it is given no options.
import { ButtonStyle } from 'discord-api-types/v10';
import type { GenerateOptions } from '../../core/parse/options.js';
import { ACCENT, type Card } from '../card.js';
import { code, lines, small } from '../markup.js';
import { button, buttonId } from '../message.js';
import { commandLine } from './style.js';

interface Example {
  readonly label: string;
  readonly options: GenerateOptions;
}

/**
 * The examples, keyed by the name in each button's id. Buttons stay on old messages, so a name must never be removed.
 */
export const EXAMPLES = {
  bits: { label: 'Every 4 bits', options: { n: 4, k: 2 } },
  pins: { label: 'Every 4-digit PIN', options: { n: 4, k: 10, format: 'linear' } },
  dna: { label: 'Every DNA triplet', options: { n: 3, alphabet: 'ACGT', format: 'linear' } },
  crash: { label: 'A crash pattern', options: { pattern: 'pwntools', length: '200' } },
  encoder: { label: 'A 360-step encoder', options: { ring: '360' } },
  cards: { label: 'A stack of 52 cards', options: { ring: '52', balanced: true, alphabet: 'RB' } },
} as const satisfies Record<string, Example>;

export const EXAMPLES_CARD: Card = {
  accent: ACCENT.playing,
  parts: [
    lines(
      '### Make a sequence',
      'Press an example, or type your own: **n** is the length of the words, and **k** is how many different symbols there are.',
    ),
    ...Object.entries(EXAMPLES).flatMap(([name, { label, options }]) => [
      [button(label, buttonId('example', name), ButtonStyle.Primary)],
      small(code(commandLine('generate', options))),
    ]),
  ],
};
