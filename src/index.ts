// The package's public API. Every name here is promised to keep working: see docs/library.md.
import type { PatternOptions, SequenceOptions } from './core/parse/options.js';
import { at as atTool } from './tools/at.js';
import type { CrashFields, CrashMatch } from './tools/crash/fields.js';
import { crash as crashTool } from './tools/crash/index.js';
import { draw as drawTool } from './tools/draw.js';
import { InputError } from './core/errors.js';
import type { FileInput } from './files/file.js';
import type { Filters } from './files/filters.js';
import type { Kind } from './files/kinds.js';
import { find as findTool, type FindFields } from './tools/find/index.js';
import { checkValues, type Given, type Options } from './tools/options.js';
import type { PlaceFields } from './tools/place.js';
import { shift as shiftTool, type ShiftFields } from './tools/shift.js';
import type { Tool } from './tools/tool.js';
import { verifyFile, type Verification, type VerifyOptions } from './tools/verify/verify.js';
import { drawWheel } from './pictures/wheel.js';

export * from './core/index.js';
export type {
  CrashFields,
  CrashMatch,
  FindFields,
  Kind,
  PlaceFields,
  SequenceOptions,
  ShiftFields,
  Verification,
  VerifyOptions,
};

export interface ShiftOptions extends Omit<SequenceOptions, 'n' | 'ring' | 'balanced'> {
  readonly word: string;
}

export interface FindOptions extends PatternOptions, Filters {
  readonly word: string;
  /** The content of a file, as `verify` takes it. */
  readonly in?: FileInput | undefined;
  readonly kind?: Kind | undefined;
}

export interface CrashOptions extends Pick<PatternOptions, 'pattern'> {
  /** What the debugger printed, or a register's value as a number. */
  readonly value: bigint | number | string;
}

export interface AtOptions extends SequenceOptions {
  readonly offset: bigint | number | string;
}

/**
 * Converts a number or bigint to text. Options such as `offset` are text, as a person types them, but a program passes
 * numbers.
 */
function asTyped(name: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isSafeInteger(value))
    throw new InputError(name, 'must be a whole number below 2^53, or a bigint.');
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
}

function read<O extends Options, Input>(tool: Pick<Tool<O, Input>, 'options' | 'read'>, options: object): Input {
  // An alphabet may be given as an array of symbols. It bypasses the text check and is passed on unchanged, since as
  // text some symbols would be read as ranges.
  const { alphabet, ...others } = options as SequenceOptions;
  const given = Object.entries<unknown>(others).map(([name, value]) => [
    name,
    tool.options[name]?.type === 'text' ? asTyped(name, value) : value,
  ]);
  return tool.read({ ...checkValues(tool.options, Object.fromEntries(given) as Given), alphabet });
}

async function ask<O extends Options, Input, Answer, Fields>(
  tool: Tool<O, Input, Answer, Fields>,
  options: object,
  file: FileInput = '',
): Promise<Fields> {
  const context = { openFile: () => Promise.resolve(file), reportProgress: () => Promise.resolve() };
  return tool.fields!(await tool.run(read(tool, options), context));
}

export const shift = (options: ShiftOptions): Promise<ShiftFields> => ask(shiftTool, options);
export const find = (options: FindOptions): Promise<FindFields> => ask(findTool, options, options.in);
export const at = (options: AtOptions): Promise<PlaceFields> => ask(atTool, options);

export function crash(options: CrashOptions): Promise<CrashFields> {
  // In decimal, the digits of a number could be taken for hex.
  const { value } = options;
  const isNumber = typeof value === 'bigint' || Number.isSafeInteger(value);
  return ask(crashTool, { ...options, value: isNumber ? `0x${value.toString(16)}` : value });
}

/** Says whether a file holds a De Bruijn sequence and, if not, what it holds. */
export const verify = (file: FileInput, options: VerifyOptions = {}): Promise<Verification> =>
  verifyFile(file, options);

/** The picture of a sequence, as the text of an SVG file. */
export const draw = (options: SequenceOptions): string => drawWheel(read(drawTool, options)).svg;
