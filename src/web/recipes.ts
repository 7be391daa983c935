// The jobs of docs/recipes.md, as forms that are filled in already.
import type { Fix } from '../core/errors.js';

export interface Step {
  readonly title: string;
  readonly hint: string;
  readonly toolName: string;
  /** Where two steps have the same value, a change to it carries over from one to the other. */
  readonly values: Fix;
}

export interface Recipe {
  readonly title: string;
  readonly steps: readonly [Step, ...Step[]];
}

const BIT_SCAN = { n: 5, order: 'prefer-min' };
const ENCODER = { ring: '360', n: 9 };
const DESIGN = { n: 2, times: 2, alternating: true };
const STACK = { ring: '52', n: 6, alphabet: 'RB', balanced: true };

export const RECIPES: readonly Recipe[] = [
  {
    title: 'Crash offset',
    steps: [
      {
        title: 'Find the offset',
        hint: 'Paste the value that landed in a register, or all that the debugger printed.',
        toolName: 'crash',
        values: { value: 'eax=00000000 ebp=6f43366f esp=0019f000 eip=386f4337' },
      },
      {
        title: 'Make a pattern',
        hint: 'Feed this to the program, and then look up what landed in a register.',
        toolName: 'generate',
        values: { pattern: 'metasploit', length: '3000' },
      },
    ],
  },
  {
    title: 'Bit-scan table',
    steps: [
      {
        title: 'Constant',
        hint: 'The lowest set bit of a 32-bit v is table[((v & -v) * constant) >> 27]. For 64 bits, set n to 6 and shift by 58.',
        toolName: 'generate',
        values: { ...BIT_SCAN, format: 'hex' },
      },
      {
        title: 'Table',
        hint: 'The table that goes with the constant, with one entry on each line.',
        toolName: 'generate',
        values: { ...BIT_SCAN, format: 'lookup' },
      },
      {
        title: 'Check your code',
        hint: 'Give a source file, or paste the constant and its table.',
        toolName: 'verify',
        values: {},
      },
    ],
  },
  {
    title: 'Rotary encoder',
    steps: [
      {
        title: 'Wheel',
        hint: 'With n sensors side by side on one track, each of the ring’s steps reads differently.',
        toolName: 'draw',
        values: ENCODER,
      },
      { title: 'Track', hint: 'The track has one symbol for each step.', toolName: 'generate', values: ENCODER },
      {
        title: 'Decode a reading',
        hint: 'Type what the sensors read as the word. Its offset is the step.',
        toolName: 'find',
        values: { word: '101101001', ...ENCODER },
      },
    ],
  },
  {
    title: 'Trial order',
    steps: [
      {
        title: 'Make an order',
        hint: 'List your conditions as the alphabet, such as easy,medium,hard. With n = 2, each follows each other one equally often. Use the participant’s number as the seed.',
        toolName: 'generate',
        values: { alphabet: 'A-D', seed: '1', ...DESIGN, length: '25', format: 'csv' },
      },
      {
        title: 'Check your log',
        hint: 'Give the log of a session, and the design that it should have. With n = 2, the words are pairs of trials.',
        toolName: 'verify',
        values: DESIGN,
      },
    ],
  },
  {
    title: 'Card stack',
    steps: [
      {
        title: 'Colours',
        hint: 'Stack the red (R) and black (B) cards in this order. However the deck is cut, n colours in a row tell where they are.',
        toolName: 'generate',
        values: STACK,
      },
      {
        title: 'Crib',
        hint: 'Each line has the n colours that begin at one card. Keep start at n − 1, so that the first line is the top card’s. Write your cards beside them.',
        toolName: 'generate',
        values: { ...STACK, format: 'words', start: '5' },
      },
      {
        title: 'Find a cut',
        hint: 'Type n colours as the word. Its offset is how many cards lie above the first of them in the uncut stack.',
        toolName: 'find',
        values: { word: 'BRBBRB', ...STACK },
      },
    ],
  },
];

export const recipeOf = (step: Step): Recipe => RECIPES.find(({ steps }) => steps.includes(step))!;
