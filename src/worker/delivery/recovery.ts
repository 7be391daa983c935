// What to do when a request to Discord fails. Every step after a refusal changes the request, so that no refused
// request is sent twice.
import { escape } from '../../discord/markup.js';
import type { Target } from '../../jobs/payload.js';
import { isInChannel } from '../../jobs/status.js';
import type { Outcome } from '../outcome.js';
import { changePost, losePost, type Checkpoint, type Post } from './checkpoint.js';
import { isRouteClosed, type Fault } from './fault.js';

const PAUSES_MS = [250, 1000];
const MAX_LOST = 5;
const MIN_FILE_BYTES = 2048;

export interface Situation {
  readonly checkpoint: Checkpoint;
  readonly fault: Fault;
  /** How many earlier tries at sending the same thing have failed. */
  readonly failures: number;
  /** The size of the file that was being sent, or 0. */
  readonly bytes: number;
  readonly target: Pick<Target, 'isMember' | 'isPrivate'>;
  readonly isLastAttempt: boolean;
}

export type Step =
  /** Send the same again, by the new checkpoint. */
  | { action: 'resend'; checkpoint: Checkpoint; pauseMs?: number | undefined }
  /** Have the task generate its files again, from the new checkpoint on. */
  | { action: 'remake'; checkpoint: Checkpoint }
  | { action: 'stop'; outcome: Outcome };

interface Case {
  readonly when: (situation: Situation) => boolean;
  readonly step: (situation: Situation) => Step;
}

const resend = (checkpoint: Checkpoint): Step => ({ action: 'resend', checkpoint });
const remake = (checkpoint: Checkpoint): Step => ({ action: 'remake', checkpoint });
const giveUp = (reason: string): Step => ({ action: 'stop', outcome: { kind: 'undelivered', reason } });
const closed = (checkpoint: Checkpoint): Checkpoint => changePost(checkpoint, { isClosed: true });

const hasFiles = (post: Post | undefined): boolean => Boolean(post?.files.length);
const isInUse = (post: Post | undefined): boolean => !post?.isClosed && (hasFiles(post) || Boolean(post?.pending));
const isTooLarge = ({ fault, bytes }: Situation): boolean => fault.kind === 'too-large' && bytes > 0;
const isRolledBack = ({ fault, checkpoint }: Situation): boolean =>
  fault.kind === 'rejected' && hasFiles(checkpoint.post);

function deletedPost({ fault, checkpoint: { post, earlier = [] } }: Situation): Post | undefined {
  return fault.kind === 'gone' ? [post, ...earlier].find((own) => own?.id === fault.postId) : undefined;
}

/** The first case that applies is taken. */
const CASES: Record<string, Case> = {
  'a request got no answer': {
    when: ({ fault, failures }) => fault.kind === 'transient' && failures < PAUSES_MS.length,
    step: ({ checkpoint, failures }) => ({ action: 'resend', checkpoint, pauseMs: PAUSES_MS[failures] }),
  },
  'Discord is down': {
    when: ({ fault, isLastAttempt }) => fault.kind === 'transient' && !isLastAttempt,
    step: ({ fault }) => ({ action: 'stop', outcome: { kind: 'postponed', error: fault } }),
  },

  'the file may be too large only beside the others': {
    when: (s) => isTooLarge(s) && isInUse(s.checkpoint.post),
    step: ({ checkpoint }) => resend(closed(checkpoint)),
  },
  'the file cannot be cut': {
    when: (s) => isTooLarge(s) && s.bytes > (s.checkpoint.maxBytes ?? Infinity),
    step: () => giveUp('Discord refused the file as too large.'),
  },
  'the smallest file is too large': {
    when: (s) => isTooLarge(s) && s.bytes < 2 * MIN_FILE_BYTES,
    step: () => giveUp('Discord refused even the smallest file as too large.'),
  },
  'the file is too large': {
    when: isTooLarge,
    step: ({ checkpoint, bytes }) => remake({ ...checkpoint, maxBytes: bytes >> 1 }),
  },

  'messages keep being lost': {
    when: (s) => (s.fault.kind === 'gone' || isRolledBack(s)) && s.checkpoint.lost >= MAX_LOST,
    step: () => giveUp('My messages for this job keep being deleted.'),
  },
  'a message with files was deleted': {
    when: (s) => hasFiles(deletedPost(s)),
    step: (s) => remake(losePost(s.checkpoint, deletedPost(s)!)),
  },
  'an empty message was deleted': {
    when: (s) => deletedPost(s) !== undefined,
    step: (s) => resend(losePost(s.checkpoint, deletedPost(s)!)),
  },
  'the message has lost files': {
    when: isRolledBack,
    step: ({ checkpoint }) => {
      const post = checkpoint.post!;
      return remake({ ...losePost(checkpoint, post), post: { ...post, files: [], pending: undefined } });
    },
  },

  'files may not be attached': {
    when: ({ fault, checkpoint: { route, post } }) =>
      fault.kind === 'forbidden' && route === 'interaction' && post !== undefined,
    step: ({ fault }) =>
      giveUp(
        `I do not have permission to attach files here (${escape(fault.message)}). Ask for Attach Files, or use me in a DM.`,
      ),
  },
  'the DM is closed too': {
    when: ({ fault, checkpoint }) => isRouteClosed(fault) && checkpoint.route === 'dm',
    step: ({ fault, target }) => {
      const where = target.isPrivate ? 'it was private' : 'I may not post it in the channel';
      return giveUp(
        `I can no longer answer the command, ${where}, and I may not send you a DM (${escape(fault.message)}).`,
      );
    },
  },
  'the interaction is closed, and the channel can be used': {
    when: ({ fault, checkpoint, target }) =>
      isRouteClosed(fault) && checkpoint.route === 'interaction' && isInChannel(target),
    step: ({ checkpoint }) => resend({ ...closed(checkpoint), route: 'channel' }),
  },
  'only a DM is left': {
    when: ({ fault }) => isRouteClosed(fault),
    step: ({ checkpoint }) => resend({ ...closed(checkpoint), route: 'dm' }),
  },
};

export function nextStep(situation: Situation): Step {
  const found = Object.values(CASES).find(({ when }) => when(situation));
  return found?.step(situation) ?? giveUp(`Discord would not take it (${escape(situation.fault.message)}).`);
}
