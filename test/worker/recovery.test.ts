import { describe, expect, it } from 'vitest';
import { START, deliveredBy, type Checkpoint } from '../../src/worker/delivery/checkpoint.js';
import { Fault } from '../../src/worker/delivery/fault.js';
import { nextStep, type Situation } from '../../src/worker/delivery/recovery.js';

const post = { id: '7', files: [{ id: '8', end: 110n }] };
const UNDER_WAY: Checkpoint = { ...START, post, settled: { files: 10, end: 100n }, created: 1 };
const MEMBER = { isMember: true, isPrivate: false };

function after(kind: Fault['kind'], checkpoint: Checkpoint, more: Partial<Situation> = {}) {
  const fault = new Fault(kind, 'No *way*', checkpoint.post?.id);
  return nextStep({ fault, checkpoint, failures: 2, bytes: 10_000, target: MEMBER, isLastAttempt: false, ...more });
}
const givesUp = (reason: string) => ({
  action: 'stop',
  outcome: { kind: 'undelivered', reason: expect.stringContaining(reason) },
});

describe('the step after a fault', () => {
  it('repeats a request that got no answer twice, after a pause', () => {
    const steps = [0, 1].map((failures) => after('transient', UNDER_WAY, { failures }));
    expect(steps).toEqual([250, 1000].map((pauseMs) => ({ action: 'resend', checkpoint: UNDER_WAY, pauseMs })));
  });

  it('postpones the job while Discord is down, until the last attempt', () => {
    expect(after('transient', START)).toMatchObject({ action: 'stop', outcome: { kind: 'postponed' } });
    expect(after('transient', START, { isLastAttempt: true })).toEqual(givesUp('would not take it (No \\*way\\*)'));
  });

  it('halves a file that is too large, down to 2 KiB', () => {
    expect(after('too-large', START)).toEqual({ action: 'remake', checkpoint: { ...START, maxBytes: 5000 } });
    expect(after('too-large', START, { bytes: 4096 })).toMatchObject({ checkpoint: { maxBytes: 2048 } });
    expect(after('too-large', { ...START, maxBytes: 5000 })).toEqual(givesUp('refused the file as too large'));
    expect(after('too-large', START, { bytes: 4095 })).toEqual(givesUp('even the smallest file'));
    expect(after('too-large', START, { bytes: 0 })).toEqual(givesUp('would not take it'));
  });

  it('first tries such a file in a new message, if its own has others', () =>
    expect(after('too-large', UNDER_WAY)).toEqual({
      action: 'resend',
      checkpoint: { ...UNDER_WAY, post: { ...post, isClosed: true } },
    }));

  it('owes the parts of an earlier message that was deleted', () => {
    const part = { name: 'a.0010.txt.gz', start: 90n, end: 100n };
    const checkpoint = { ...UNDER_WAY, earlier: [{ id: '5', files: [{ id: '6', ...part }] }] };
    expect(after('gone', checkpoint, { fault: new Fault('gone', '', '5') })).toEqual({
      action: 'remake',
      checkpoint: { ...UNDER_WAY, earlier: [], missing: [part], lost: 1 },
    });
  });

  it('replaces a deleted message, and makes its files anew', () => {
    expect(after('gone', START)).toMatchObject({ action: 'resend', checkpoint: { post: undefined, lost: 1 } });
    expect(after('gone', UNDER_WAY)).toMatchObject({
      action: 'remake',
      checkpoint: { post: undefined, settled: UNDER_WAY.settled, lost: 1 },
    });
  });

  it('refills a message that has lost files', () => {
    expect(after('rejected', UNDER_WAY)).toMatchObject({
      action: 'remake',
      checkpoint: { post: { id: '7', files: [] }, lost: 1 },
    });
    expect(after('rejected', START)).toEqual(givesUp('would not take it'));
  });

  it.each(['gone', 'rejected'] as const)('gives up on the sixth message that is %s', (kind) => {
    expect(after(kind, { ...UNDER_WAY, lost: 4 }).action).toBe('remake');
    expect(after(kind, { ...UNDER_WAY, lost: 5 })).toEqual(givesUp('keep being deleted'));
  });

  it('names the permission to attach files', () =>
    expect(after('forbidden', START)).toEqual(givesUp('Ask for Attach Files')));

  it.each([
    ['interaction', MEMBER, 'channel'],
    ['interaction', { ...MEMBER, isPrivate: true }, 'dm'],
    ['interaction', { ...MEMBER, isMember: false }, 'dm'],
    ['channel', MEMBER, 'dm'],
  ] as const)('goes on from a shut %s, for %o, by %s', (route, target, next) => {
    expect(after('closed', { ...UNDER_WAY, route }, { target })).toMatchObject({
      action: 'resend',
      checkpoint: { post: { ...post, isClosed: true }, route: next },
    });
  });

  it('says why no route is left', () => {
    const dm: Checkpoint = { ...START, route: 'dm' };
    expect(after('closed', dm)).toEqual(givesUp('I may not post it in the channel'));
    expect(after('closed', dm, { target: { ...MEMBER, isPrivate: true } })).toEqual(givesUp('it was private'));
  });

  const KINDS = ['transient', 'gone', 'expired', 'unanswered', 'closed', 'forbidden', 'too-large', 'rejected'] as const;
  it.each(KINDS)('comes to a stop if every request is %s, and never counts a file that was not sent', (kind) => {
    let step = after(kind, UNDER_WAY);
    for (let count = 0; step.action !== 'stop' && count < 20; count++) {
      expect(deliveredBy(step.checkpoint).files).toBeLessThanOrEqual(11);
      step = after(kind, step.checkpoint);
    }
    expect(step.action).toBe('stop');
  });
});
