// Who and what exists in the sandbox. Ids are fixed, so that games and stats outlive a restart.

export interface User {
  readonly id: string;
  readonly username: string;
  readonly bot?: boolean;
}

export interface Place {
  readonly channelId: string;
  readonly name: string;
  readonly guildId?: string;
  /** The user, if this is a DM with the bot. */
  readonly userId?: string;
  /** False in a server where only users have installed the app. */
  readonly hasBot: boolean;
  /** Whether the bot lacks Send Messages here. */
  readonly isReadOnly?: boolean;
}

export const BOT: User = { id: '100000000000000001', username: 'Shiftbot', bot: true };
export const USERS: readonly [User, User] = [
  { id: '200000000000000001', username: 'player1' },
  { id: '200000000000000002', username: 'player2' },
];

export const SERVER: Place = {
  channelId: '400000000000000001',
  guildId: '300000000000000001',
  name: '#general',
  hasBot: true,
};
export const PUZZLES: Place = { ...SERVER, channelId: '400000000000000003', name: '#puzzles' };
export const READ_ONLY: Place = { ...SERVER, channelId: '400000000000000004', name: '#read-only', isReadOnly: true };
export const OTHER_SERVER: Place = {
  channelId: '400000000000000002',
  guildId: '300000000004194305',
  name: '#user-install',
  hasBot: false,
};

export const dmOf = (userId: string): Place => ({
  channelId: `5${userId.slice(1)}`,
  name: 'a DM',
  userId,
  hasBot: true,
});

/** The servers' channels, by id. Tests add and delete some. */
export class Channels extends Map<string, Place> {
  constructor() {
    super([SERVER, PUZZLES, READ_ONLY, OTHER_SERVER].map((place) => [place.channelId, place]));
  }

  /** A server's channel or a DM. */
  placeOf(channelId: string): Place | undefined {
    return /^5\d{17}$/.test(channelId) ? dmOf(`2${channelId.slice(1)}`) : this.get(channelId);
  }
}

const DISCORD_EPOCH = Date.UTC(2015, 0);
let sequence = 0n;

/** A snowflake: the time, then a counter. */
export const newId = (): string => String((BigInt(Date.now() - DISCORD_EPOCH) << 22n) + (sequence++ % 2n ** 22n));
export const timeOf = (id: string): number => Number(BigInt(id) >> 22n) + DISCORD_EPOCH;

const NO_PROFILE = { discriminator: '0', global_name: null, avatar: null, primary_guild: null };
export const userPayload = (user: User): object => ({ ...NO_PROFILE, flags: 0, public_flags: 0, ...user });

const MIB = 2 ** 20;
export const MAX_REQUEST_BYTES = 25 * MIB;

/** What varies from one Discord server or user to the next. */
export class Rules {
  /** The limit that interactions announce. Tests set `enforcedUploadLimit` lower to make uploads fail. */
  uploadLimit = 10 * MIB;
  enforcedUploadLimit = Infinity;
  tokenLifeMs = 15 * 60_000;
  canAttach = true;
  canPost = true;
  canDm = true;
  canReadHistory = true;
  /** Whether the bot's own token can edit an interaction's answer, which works on Discord but is not supported. */
  canEditAnswers = true;
  /** How long a second of the rate limits lasts. The program's own sandbox sets 1000; at 0 no test has to wait. */
  rateSecondMs = 0;
  /** How many shards may identify at once. */
  identifyConcurrency = 1;
  advisedShards = 1;
}

/** An error response of Discord's API. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const invalidBody = (reason: string): ApiError => new ApiError(400, 50035, `Invalid Form Body: ${reason}`);
