import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  START,
  addFile,
  changePost,
  decodeCheckpoint,
  encodeCheckpoint,
  leavePost,
  losePost,
  planOf,
} from '../../src/worker/delivery/checkpoint.js';
import { seeded } from '../support/oracle.js';

const fixture = (folder: string) =>
  readFileSync(new URL(`../fixtures/${folder}/checkpoint.json`, import.meta.url), 'utf8');

it('a checkpoint with every field opens whole, and owes its pending part first', () => {
  const text = fixture('v2');
  expect(JSON.parse(encodeCheckpoint(decodeCheckpoint(text)))).toEqual(JSON.parse(text));
  expect(planOf(decodeCheckpoint(text))).toMatchObject({
    owed: [{ end: 384_000n }, { end: 192_000n }],
    cut: { files: 4, end: 384_000n },
  });
});

it('a checkpoint of the first release goes on after its last file', () => {
  expect(JSON.parse(encodeCheckpoint(decodeCheckpoint(fixture('v1'))))).toEqual(JSON.parse(fixture('v1')));
  const plan = { owed: [], cut: { files: 1, end: 8n } };
  expect(planOf(decodeCheckpoint(fixture('v1')))).toEqual(plan);
  expect(planOf(leavePost(decodeCheckpoint(fixture('v1'))))).toEqual(plan);
});

it('each part that has been cut is in one message or owed, whatever is left, lost or unanswered', () => {
  const random = seeded(14);
  const partAt = (i: number) => ({ name: `part ${i}`, start: BigInt(10 * i), end: BigInt(10 * i + 10) });
  for (let trial = 0; trial < 20; trial++) {
    let state = START;
    for (let turn = 0; turn < 40; turn++) {
      state = { ...state, post: state.post ?? { id: String(turn), files: [] } };
      const posts = [state.post!, ...(state.earlier ?? [])];
      const { owed, cut } = planOf(state);
      const held = posts.flatMap(({ files }) => files.map(({ name, start, end }) => ({ name, start, end })));
      const all = [...held, ...owed].sort((a, b) => Number(a.end - b.end));
      expect(all).toEqual(Array.from({ length: cut.files }, (_, i) => partAt(i)));

      const next = owed[0] ?? partAt(cut.files);
      const send = () => addFile(state, next, String(turn));
      const events = [
        send,
        send,
        () => changePost(state, { pending: next }),
        () => leavePost(state),
        () => losePost(state, posts[Math.floor(random() * posts.length)]),
      ];
      state = decodeCheckpoint(encodeCheckpoint(events[Math.floor(random() * events.length)]()));
    }
  }
});
