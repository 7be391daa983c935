import { tidy, withoutColours } from '../../core/parse/text.js';
import { pasted, required } from '../options.js';
import { pattern } from '../sequence-options.js';
import { defineTool } from '../tool.js';
import { describeCrash } from './describe.js';
import { crashFields } from './fields.js';
import { searchCrash } from './search.js';

export const crash = defineTool({
  name: 'crash',
  description: 'The offset of the bytes that crashed a program',
  options: {
    value: required(pasted("A register's value in hex or as text, or all that the debugger printed")),
    pattern: { ...pattern, description: 'The pattern that you sent (default: all are tried)' },
  },
  argument: 'value',
  whenNo: 'no pattern has the value at a likely offset',
  examples: [
    { value: '0x386F4337' },
    { value: 'laaa', pattern: 'pwntools' },
    { value: 'eax=00000000 ebp=6f43366f eip=386f4337' },
  ],
  read: ({ value, pattern }) => ({
    typed: tidy(withoutColours(value), 'value'),
    pattern,
  }),
  run: ({ typed, pattern }) => searchCrash(typed, pattern),
  describe(search, style) {
    const { result, notes, details } = describeCrash(search, style);
    return { result, notes: [...notes, ...details], isNo: result === undefined };
  },
  fields: crashFields,
});
