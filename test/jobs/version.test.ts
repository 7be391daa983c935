import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { makeMove, startPlay } from '../../src/core/game/play.js';
import { readOutput } from '../../src/core/parse/options.js';
import { payloadSchema, taskSchema } from '../../src/jobs/payload.js';
import { decodeJob, encodeJob } from '../../src/jobs/version.js';
import { z } from 'zod';

const file = { url: 'https://cdn.discordapp.com/a', name: 'a', size: 1 };

it.each([
  [1, { kind: 'generate', ...readOutput({ n: 3, order: 'prefer-min', format: 'words' }) }],
  [1, { kind: 'verify', ...file, n: 3, partial: undefined }],
  [2, { kind: 'generate', ...readOutput({ n: 3, ring: '7' }) }],
  [2, { kind: 'generate', ...readOutput({ n: 3, order: 'pcr3' }) }],
  [2, { kind: 'generate', ...readOutput({ n: 3, format: 'hex' }) }],
  [2, { kind: 'verify', ...file, partial: true }],
  [2, { kind: 'find-in', ...file, typed: '01' }],
  [3, { kind: 'review', lesson: 'loops' }],
  [4, { kind: 'verify', ...file, where: 'phase=main' }],
  [4, { kind: 'verify', ...file, by: 'subject' }],
  [4, { kind: 'find-in', ...file, typed: '01', lines: '2-' }],
] as const)('a job is version %d only if that holds all of it (%#)', (version, task) => {
  const stored = encodeJob({ task });
  expect(JSON.parse(stored).v).toBe(version);
  expect(decodeJob(z.object({ task: taskSchema }), stored)).toEqual({ task });
});

it.each([
  { kind: 'verify', ...file, unreleased: 2 },
  { kind: 'verify', ...file, fileKind: 'unreleased' },
  { kind: 'unreleased', n: 3 },
])('a field, a choice or a kind that no release had makes a job version 4 (%#)', (task) => {
  expect(JSON.parse(encodeJob({ task: task as never })).v).toBe(4);
});

it.each([
  ['v2/jobs', 7],
  ['v3/jobs', 6],
  ['v4/file-jobs', 2],
])('each job in %s opens whole', (name, count) => {
  const lines = readFileSync(new URL(`../fixtures/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  expect(lines.length).toBeGreaterThanOrEqual(count);
  for (const line of lines) expect(JSON.parse(encodeJob(decodeJob(payloadSchema, line)))).toEqual(JSON.parse(line));
});

it('a job whose choices name no sequence is damaged', () => {
  const task = { kind: 'draw', n: 3, k: 2, alphabet: ['0', '1'], order: 'pcr3', ring: '7' };
  expect(() => decodeJob(z.object({ task: taskSchema }), { v: 2, task })).toThrow('is damaged');
});

it("the job for a lesson's picture opens whole", () => {
  const stored = readFileSync(new URL('../fixtures/v3/lesson-job.json', import.meta.url), 'utf8');
  expect(JSON.parse(encodeJob(decodeJob(payloadSchema, stored)))).toEqual(JSON.parse(stored));
});

it("the job for a game's picture keeps the game's slips", () => {
  const task = { kind: 'review', play: makeMove(startPlay([0, 0, 0], 2), 'pass') } as const;
  expect(task.play.slips).toHaveLength(1);
  expect(decodeJob(z.object({ task: taskSchema }), encodeJob({ task }))).toEqual({ task });
});
