// The package's public API. Every name here is promised to keep working: see docs/library.md.
import type { SequenceOptions } from './core/read/output.js';
import { at as atTool } from './tools/at.js';
import { draw as drawTool } from './tools/draw.js';
import type { Kind } from './core/files/kinds.js';
import { find as findTool, type FindFields } from './tools/find/index.js';
import { checkValues, type Given, type Options } from './tools/options.js';
import type { PlaceFields } from './tools/place.js';
import { shift as shiftTool, type ShiftFields } from './tools/shift.js';
import type { FileContent, Tool } from './tools/tool.js';
import { drawWheel } from './pictures/wheel.js';

export * from './core/index.js';
export type { FindFields, PlaceFields, SequenceOptions, ShiftFields };

export interface ShiftOptions extends Omit<SequenceOptions, 'n' | 'ring'> {
  readonly word: string;
}

export interface FindOptions extends SequenceOptions {
  readonly word: string;
  /** The content of a file, as `verify` takes it. */
  readonly in?: FileContent | undefined;
  readonly kind?: Kind | undefined;
  readonly column?: string | undefined;
}

export interface AtOptions extends SequenceOptions {
  readonly offset: bigint | number | string;
}

/** A program has numbers and arrays where a person would type text. */
function asTyped(value: unknown): unknown {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return String(value);
  return Array.isArray(value) ? JSON.stringify(value) : value;
}

function read<O extends Options, Input>(tool: Pick<Tool<O, Input>, 'options' | 'read'>, options: object): Input {
  const given = Object.entries(options).map(([name, value]) => [
    name,
    tool.options[name]?.type === 'text' ? asTyped(value) : (value as unknown),
  ]);
  return tool.read(checkValues(tool.options, Object.fromEntries(given) as Given));
}

async function ask<O extends Options, Input, Answer, Fields>(
  tool: Tool<O, Input, Answer, Fields>,
  options: object,
  file: FileContent = '',
): Promise<Fields> {
  const context = { openFile: () => Promise.resolve(file), reportProgress: () => Promise.resolve() };
  return tool.fields!(await tool.run(read(tool, options), context));
}

export const shift = (options: ShiftOptions): Promise<ShiftFields> => ask(shiftTool, options);
export const find = (options: FindOptions): Promise<FindFields> => ask(findTool, options, options.in);
export const at = (options: AtOptions): Promise<PlaceFields> => ask(atTool, options);

/** The picture of a sequence, as the text of an SVG file. */
export const draw = (options: SequenceOptions): string => drawWheel(read(drawTool, options)).svg;
