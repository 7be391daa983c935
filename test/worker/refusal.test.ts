import { expect, it } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { refusalView } from '../../src/worker/tasks/answer.js';

it.each([
  ['file', { kind: 'rows' }, '\nTry it again with `kind:rows`', 'file'],
  ['file', undefined, '\nTry `/generate n:4 k:2` for a file that I can read.', 'file'],
  ['partial', { partial: undefined }, '', 'file'],
  ['word', undefined, '', 'word'],
])("a worker's refusal of %s with the fix %j advises %j", (option, fix, advice, subject) => {
  expect(refusalView(new InputError(option, 'is wrong.', fix))).toEqual({
    detail: `${option}: is wrong.${advice}`,
    brief: `I could not read that ${subject}.`,
  });
});
