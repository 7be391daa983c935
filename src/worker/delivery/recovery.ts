// What to do when Discord refuses a request. Each step changes something, so that no refusal is earned twice.
import { escape } from '../../discord/markup.js';
import type { Target } from '../../jobs/payload.js';
import type { Fate } from '../fate.js';
import { isFault, type Fault } from './api.js';
import { leavePost, type Checkpoint } from './checkpoint.js';

const MAX_LOST = 5;
const MIN_FILE_BYTES = 2048;

export interface Situation {
  readonly checkpoint: Checkpoint;
  readonly fault: Fault;
  /** The size of the file that was being sent, or 0. */
  readonly bytes: number;
  readonly target: Pick<Target, 'isMember' | 'isPrivate'>;
  readonly isLastAttempt: boolean;
}

export type Step =
  /** Send the same again, by the new checkpoint. `signOff` is for the message that is left. */
  | { action: 'resend'; checkpoint: Checkpoint; signOff?: string | undefined }
  /** Have the task make its files anew, from the new checkpoint on. */
  | { action: 'remake'; checkpoint: Checkpoint }
  | { action: 'stop'; fate: Fate };

interface Case {
  readonly when: (situation: Situation) => boolean;
  readonly step: (situation: Situation) => Step;
}

const giveUp = (reason: string): Step => ({ action: 'stop', fate: { kind: 'undelivered', reason } });
const hasFiles = ({ checkpoint }: Situation): boolean => Boolean(checkpoint.post?.files.length);
const halfSize = ({ bytes, checkpoint }: Situation): number => Math.min(bytes, checkpoint.maxBytes ?? Infinity) >> 1;
const isTooLarge = ({ fault, bytes }: Situation): boolean => fault.kind === 'too-large' && bytes > 0;
const isDeleted = ({ fault }: Situation): boolean => fault.kind === 'gone';
const isRolledBack = (s: Situation): boolean => s.fault.kind === 'rejected' && hasFiles(s);
const isShut = ({ fault }: Situation): boolean =>
  isFault(fault, 'expiring', 'expired', 'unanswered', 'closed', 'forbidden');

function reroute({ checkpoint, fault }: Situation, route: Checkpoint['route'], text: string): Step {
  const signOff = isFault(fault, 'expired', 'unanswered') ? undefined : text;
  return { action: 'resend', checkpoint: { ...leavePost(checkpoint), route }, signOff };
}

/** The first case that applies is taken. */
const CASES: Record<string, Case> = {
  'Discord is away': {
    when: ({ fault, isLastAttempt }) => fault.kind === 'passing' && !isLastAttempt,
    step: ({ fault }) => ({ action: 'stop', fate: { kind: 'put-off', error: fault } }),
  },
  'the smallest file is too large': {
    when: (s) => isTooLarge(s) && halfSize(s) < MIN_FILE_BYTES,
    step: () => giveUp('Discord refused even the smallest file as too large.'),
  },
  'the file is too large': {
    when: isTooLarge,
    step: (s) => ({ action: 'remake', checkpoint: { ...s.checkpoint, maxBytes: halfSize(s) } }),
  },
  'messages keep being lost': {
    when: (s) => (isDeleted(s) || isRolledBack(s)) && s.checkpoint.lost >= MAX_LOST,
    step: () => giveUp('My messages for this job keep being deleted.'),
  },
  'the message was deleted': {
    when: isDeleted,
    step: (s) => ({
      action: hasFiles(s) ? 'remake' : 'resend',
      checkpoint: { ...s.checkpoint, post: undefined, lost: s.checkpoint.lost + 1 },
    }),
  },
  'the message has lost files': {
    when: isRolledBack,
    step: ({ checkpoint }) => ({
      action: 'remake',
      checkpoint: { ...checkpoint, post: { ...checkpoint.post!, files: [] }, lost: checkpoint.lost + 1 },
    }),
  },
  'files may not be attached': {
    when: ({ fault, checkpoint }) =>
      fault.kind === 'forbidden' && checkpoint.route === 'interaction' && !!checkpoint.post,
    step: ({ fault }) =>
      giveUp(
        `I do not have permission to attach files here (${escape(fault.message)}). Ask for Attach Files, or use me in a DM.`,
      ),
  },
  'the DM is shut too': {
    when: (s) => isShut(s) && s.checkpoint.route === 'dm',
    step: ({ fault, target }) => {
      const where = target.isPrivate ? 'it was private' : 'I may not post it in the channel';
      return giveUp(
        `I can no longer answer the command, ${where}, and I may not send you a DM (${escape(fault.message)}).`,
      );
    },
  },
  'the interaction is shut, and the channel may do': {
    when: (s) => isShut(s) && s.checkpoint.route === 'interaction' && s.target.isMember && !s.target.isPrivate,
    step: (s) => reroute(s, 'channel', 'Continued in a new message.'),
  },
  'only a DM is left': {
    when: isShut,
    step: (s) => reroute(s, 'dm', 'Continued in a new message, by DM.'),
  },
};

export function nextStep(situation: Situation): Step {
  const found = Object.values(CASES).find(({ when }) => when(situation));
  return found?.step(situation) ?? giveUp(`Discord would not take it (${escape(situation.fault.message)}).`);
}
