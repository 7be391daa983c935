// Why Redis cannot be used, in words for users and for the operator.

export interface Trouble {
  /** Completes "Redis …". */
  readonly state: string;
  readonly advice: string;
  /** Whether the address may by now lead to a server without this trouble. */
  readonly mayHaveMoved?: boolean;
}

export const SILENT: Trouble = { state: 'is not answering in time', advice: 'Check REDIS_URL.' };
const REFUSING: Trouble = { state: 'is refusing my commands', advice: "Check the server's own log." };
export const CLUSTER: Trouble = {
  state: 'is a cluster, which Shiftbot cannot use',
  advice: 'Point REDIS_URL at a single primary, with cluster mode off.',
};

/** An error inside a script has its code in the middle, or has none. */
const REFUSALS: readonly (readonly [RegExp, Trouble])[] = [
  [/\bOOM\b/, { state: 'is out of memory', advice: 'Raise its maxmemory.' }],
  [
    /\b(READONLY|MASTERDOWN)\b/,
    { state: 'is read-only', advice: 'REDIS_URL must lead to the primary.', mayHaveMoved: true },
  ],
  [
    /\bNOPERM\b|ACL failure|user executing the script can't/,
    { state: 'denies me permission', advice: 'Allow the user in REDIS_URL "~shiftbot:* +@all -@dangerous".' },
  ],
  [/\b(NOAUTH|WRONGPASS)\b/, { state: 'does not let me log in', advice: 'Check the password in REDIS_URL.' }],
  [/\bMISCONF\b/, { state: 'cannot write to its disk', advice: 'Check its free space.' }],
  [/\bNOREPLICAS\b/, { state: 'has too few replicas to take writes', advice: 'Check its replicas.' }],
  [/\bLOADING\b/, { state: 'is still loading its data', advice: 'This passes.' }],
  [/\b(CROSSSLOT|CLUSTERDOWN|MOVED)\b/, CLUSTER],
];

/** The trouble, if this error means that Redis refuses work as a whole, and not one command for its own fault. */
export function refusalIn({ message }: Error): Trouble | undefined {
  return REFUSALS.find(([pattern]) => pattern.test(message))?.[1];
}

/** For any error that `isRedisFailure`. */
export function troubleIn(error: Error): Trouble {
  return refusalIn(error) ?? (error.name === 'ReplyError' ? REFUSING : SILENT);
}
