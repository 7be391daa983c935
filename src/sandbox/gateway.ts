// Discord's gateway, as far as a bot with no intents needs it: identify, heartbeat, dispatch and resume.
import { randomUUID } from 'node:crypto';
import { GatewayCloseCodes as Close, GatewayIntentBits as Intent, GatewayOpcodes as Op } from 'discord-api-types/v10';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { RateLimits } from './rate-limits.js';
import { BOT, SERVER, userPayload } from './world.js';

const PRIVILEGED = Intent.GuildMembers | Intent.GuildPresences | Intent.MessageContent;
const KEPT_EVENTS = 200;
const INVALID_SESSION = JSON.stringify({ op: Op.InvalidSession, d: false });

const frame = z.discriminatedUnion('op', [
  z.object({ op: z.literal(Op.Heartbeat) }),
  z.object({
    op: z.literal(Op.Identify),
    d: z.object({
      token: z.string(),
      intents: z.int(),
      properties: z.object({}),
      shard: z.tuple([z.int().min(0), z.int().min(1)]).default([0, 1]),
    }),
  }),
  z.object({ op: z.literal(Op.Resume), d: z.object({ token: z.string(), session_id: z.string(), seq: z.int() }) }),
]);

interface Session {
  readonly id: string;
  readonly shard: readonly [id: number, count: number];
  socket: WebSocket;
  sequence: number;
  /** The latest events, to send again after a resume. */
  readonly sent: { s: number; json: string }[];
}

function owns([id, count]: Session['shard'], guildId: string | undefined): boolean {
  return id === (guildId ? Number((BigInt(guildId) >> 22n) % BigInt(count)) : 0);
}

export class Gateway {
  /** Whether new connections are answered with a 503. */
  isDown = false;
  /** Changes an event, whose name is `t` and whose data is `d`, on its way to the bot. */
  intercept: (event: { t: string; d: unknown }) => typeof event = (event) => event;
  /** Where a session that begins now is to be resumed, if not at the gateway itself. */
  resumeUrl: string | undefined;
  /** How many times a shard has identified. */
  logins = 0;
  /** Whether a resume is left without an answer, on a connection that stays open. */
  ignoresResumes = false;
  private sessions: Session[] = [];

  constructor(
    private readonly token: string,
    private readonly rateLimits: RateLimits,
    private readonly url: () => string,
  ) {}

  /** The ids of the shards that have a session. */
  get shards(): number[] {
    return this.sessions.map(({ shard: [id] }) => id);
  }

  accept(socket: WebSocket): void {
    socket.on('error', () => socket.terminate());
    socket.on('message', (data: Buffer) => {
      try {
        this.receive(socket, frame.parse(JSON.parse(data.toString())));
      } catch {
        socket.close(Close.DecodeError);
      }
    });
    // A clean close ends a session; any other leaves it open to resume.
    socket.on(
      'close',
      (code) => (this.sessions = this.sessions.filter((session) => session.socket !== socket || code > 1001)),
    );
    socket.send(JSON.stringify({ op: Op.Hello, d: { heartbeat_interval: 41_250 } }));
  }

  /** Sends an interaction to the shard of its server. */
  dispatch(interaction: object, guildId: string | undefined): void {
    const session = this.sessions.findLast(({ shard }) => owns(shard, guildId));
    if (session) this.send(session, 'INTERACTION_CREATE', interaction);
  }

  /** Cuts every connection, as a network fault would. */
  drop(): void {
    for (const { socket } of this.sessions) socket.terminate();
  }

  /** Tells every shard that its session is no longer valid. */
  invalidate(): void {
    for (const { socket } of this.sessions.splice(0)) socket.send(INVALID_SESSION);
  }

  private send(session: Session, t: string, d: object): void {
    const s = ++session.sequence;
    const json = JSON.stringify({ op: Op.Dispatch, s, ...this.intercept({ t, d }) });
    if (session.sent.push({ s, json }) > KEPT_EVENTS) session.sent.shift();
    session.socket.send(json);
  }

  private receive(socket: WebSocket, message: z.infer<typeof frame>): void {
    if (message.op === Op.Heartbeat) return socket.send(JSON.stringify({ op: Op.HeartbeatAck }));
    if (message.d.token !== this.token) return socket.close(Close.AuthenticationFailed);
    if (message.op === Op.Resume) {
      if (this.ignoresResumes) return;
      const session = this.sessions.find(({ id }) => id === message.d.session_id);
      if (!session) return socket.send(INVALID_SESSION);
      session.socket = socket;
      for (const { s, json } of session.sent) if (s > message.d.seq) socket.send(json);
      return this.send(session, 'RESUMED', {});
    }
    const { shard, intents } = message.d;
    this.logins++;
    if (intents & PRIVILEGED) return socket.close(Close.DisallowedIntents);
    if (shard[0] >= shard[1]) return socket.close(Close.InvalidShard);
    if (!this.rateLimits.allowsIdentify(shard[0])) return socket.send(INVALID_SESSION);
    const session: Session = { id: randomUUID(), shard, socket, sequence: 0, sent: [] };
    this.sessions.push(session);
    return this.send(session, 'READY', {
      v: 10,
      user: userPayload(BOT),
      guilds: owns(shard, SERVER.guildId) ? [{ id: SERVER.guildId, unavailable: true }] : [],
      session_id: session.id,
      resume_gateway_url: this.resumeUrl ?? this.url(),
      shard,
      application: { id: BOT.id, flags: 0 },
    });
  }
}
