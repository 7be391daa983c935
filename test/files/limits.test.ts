// Past a limit the answer is a refusal, and never a verdict on a part of the file.
import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { parseLimiter } from '../../src/jobs/limits.js';

const sourceOf = (text: string, onParse: (bytes: number, lines: number) => void) =>
  Object.assign(() => [Buffer.from(text)], { onParse });

it.each([{}, { lines: '1-' }])("counts the lines that it parses against a host's limit, with %j", async (options) => {
  const limiter = parseLimiter();
  limiter(0, 2_999_990);
  expect(await verify(sourceOf('0011\n'.repeat(20), limiter), { kind: 'rows' })).toMatchObject({ valid: true });
  await expect(verify(sourceOf('- 0\n- 1\n'.repeat(8), limiter), options)).rejects.toThrow('3,000,000 lines');
});
