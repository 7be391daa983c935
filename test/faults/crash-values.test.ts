// The full run of what test/tools/crash.test.ts samples. It takes too long for `npm test`.
import { describe, it } from 'vitest';
import type { PatternName } from '../../src/index.js';
import { SPELLINGS, TEXTS, checkValues } from '../support/patterns.js';

describe.each(Object.keys(TEXTS) as PatternName[])('crash lists the offset of 1,000 values of %s', (pattern) => {
  it.each(Object.keys(SPELLINGS))('as %s', (spelling) => checkValues(pattern, spelling, 1000));
});
