// What an error from Redis means, in words for users and for the operator.

export interface RedisProblem {
  /** Completes "Redis …". */
  readonly state: string;
  readonly advice: string;
  /** Whether the address may by now lead to a server without this problem. */
  readonly mayHaveMoved?: boolean;
  /** Whether only other settings or another server can fix it. */
  readonly isFatal?: boolean;
}

/** The oldest version that BullMQ runs on. */
export const MIN_VERSION = 5;
export const ACL = '~shiftbot:* +@all -@dangerous +info';

export const SILENT: RedisProblem = { state: 'is not answering in time', advice: 'Check REDIS_URL.' };
export const CLOSING: RedisProblem = {
  state: 'accepts my connections and then closes them',
  advice: 'Check whether it needs rediss:// in REDIS_URL, admits this host, and has connections to spare.',
};
export const UNKNOWN: RedisProblem = {
  state: 'is refusing my commands',
  advice: `Shiftbot needs Redis ${MIN_VERSION} or later, with scripts, streams and blocking commands. Check the server's own log and limits.`,
};
export const TOO_OLD: RedisProblem = {
  state: 'is too old',
  advice: `Shiftbot needs Redis ${MIN_VERSION} or later, or Valkey.`,
  isFatal: true,
};

const NO_DATABASE: RedisProblem = {
  state: 'has no database with the number at the end of REDIS_URL',
  advice: 'Remove the number to use database 0, which holds any data that Shiftbot has stored with this URL.',
  isFatal: true,
};

/** Matched against an error's code and message. An error inside a script has its code in the middle, or has none. */
const KNOWN: readonly (readonly [RegExp, RedisProblem])[] = [
  [/(NOPERM|unknown command).*['`]select['`]/i, { ...NO_DATABASE, state: 'does not let me select a database' }],
  [/\bOOM\b/, { state: 'is out of memory', advice: 'Raise its maxmemory.' }],
  [
    /\b(READONLY|MASTERDOWN|UNBLOCKED)\b/,
    { state: 'is read-only', advice: 'REDIS_URL must lead to the primary.', mayHaveMoved: true },
  ],
  [
    /\bNOPERM\b|ACL failure|user executing the script can't/,
    { state: 'denies me permission', advice: `Allow the user in REDIS_URL "${ACL}".` },
  ],
  [
    /\b(NOAUTH|WRONGPASS)\b/,
    { state: 'does not let me log in', advice: 'Check the password in REDIS_URL, where a % must be written as %25.' },
  ],
  [/\bMISCONF\b/, { state: 'cannot write to its disk', advice: 'Check its free space.' }],
  [/\bNOREPLICAS\b/, { state: 'has too few replicas to take writes', advice: 'Check its replicas.' }],
  [/\bLOADING\b/, { state: 'is still loading its data', advice: 'There is nothing to do but wait.' }],
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)/,
    {
      state: 'has a certificate that I do not trust',
      advice:
        "Save its certificate, or its authority's, as a PEM file, and start Shiftbot with NODE_EXTRA_CA_CERTS set to that file. Set it in the environment, because Node does not read it from .env.",
    },
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    { state: 'has a certificate for another name', advice: 'Use a name from the certificate in REDIS_URL.' },
  ],
  [
    /\b(CROSSSLOT|CLUSTERDOWN|MOVED)\b|not allowed in cluster mode/,
    {
      state: 'is a cluster, which Shiftbot cannot use',
      advice: 'Point REDIS_URL at a single primary, with cluster mode off.',
      isFatal: true,
    },
  ],
  [/DB index is out of range|invalid DB index/, NO_DATABASE],
];

/** The error's own words, without the script's hash or the command's arguments, which may hold users' data. */
export const wordsOf = ({ message }: Error): string => message.replace(/(\.? script: |, with args beginning).*/s, '');

export function problemIn(error: NodeJS.ErrnoException): RedisProblem {
  const text = `${error.code} ${wordsOf(error)}`;
  return KNOWN.find(([pattern]) => pattern.test(text))?.[1] ?? (error.name === 'ReplyError' ? UNKNOWN : SILENT);
}

export function isRedisFailure(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return (
    ['ReplyError', 'MaxRetriesPerRequestError'].includes(error.name) ||
    /^(Command (timed out|aborted)|Stream isn't writeable|Connection is closed|Socket timeout)/.test(error.message)
  );
}
