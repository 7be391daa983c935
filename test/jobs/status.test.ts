import { expect, it } from 'vitest';
import { progressView } from '../../src/jobs/status.js';

it.each([
  [0, undefined, '▱▱▱▱▱▱▱▱▱▱ 0% · working'],
  [0.39, 0, '▰▰▰▱▱▱▱▱▱▱ 39% · about 1 second left'],
  [0.5, 88.2, '▰▰▰▰▰▱▱▱▱▱ 50% · about 89 seconds left'],
  [0.999, 90, '▰▰▰▰▰▰▰▰▰▱ 99% · about 2 minutes left'],
])('shows %d done with %s s left as %s', (fraction, secondsLeft, line) => {
  expect(progressView({ id: '1', label: '/generate' }, fraction, secondsLeft).content).toBe(`\`/generate\`\n${line}`);
});
