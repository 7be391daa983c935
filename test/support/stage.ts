// The built bot and worker as real processes, on a real Redis, talking to a sandbox that runs inside the test.
import { gunzipSync } from 'node:zlib';
import { Redis } from 'ioredis';
import { startEmbeddedRedis } from '../../src/embedded/index.js';
import type { ChatMessage, Upload } from '../../src/sandbox/chat.js';
import { buttonsOf, textOf } from '../../src/sandbox/components.js';
import { Sandbox } from '../../src/sandbox/index.js';
import type { Interaction } from '../../src/sandbox/interactions.js';
import type { Actor } from '../../src/sandbox/payloads.js';
import type { ApiRequest, ApiResponse } from '../../src/sandbox/http.js';
import { SERVER, USERS, newId, type Place, type User } from '../../src/sandbox/world.js';
import { NativeRedis, freePort, healthAt, shiftbot, temporaryFolder, until, type Process } from './processes.js';

type Env = Record<string, string | number>;

const FAILURE =
  /^.*(The interaction failed|Could not read a packet|Could not ask for|The job failed|"fatal"|Warning:).*/gm;

export { buttonsOf, textOf };
export const labelsOf = (message: ChatMessage) => buttonsOf(message).map(({ label }) => label);
export const isUpload = ({ uploads }: ApiRequest) => uploads.size > 0;

export class Person implements Actor {
  /** The latest interaction. */
  last!: Interaction;
  lacksExternalApps = false;

  constructor(
    readonly sandbox: Sandbox,
    readonly user: User,
    readonly place: Place,
  ) {}

  /** The first answer to an interaction. The message goes on changing in place as it is edited. */
  async answerTo(interaction: Interaction) {
    this.last = interaction;
    if (!(await interaction.answered)) throw new Error(`No answer in time to "${interaction.text}"`);
    const message = this.sandbox.chat.get(interaction.originalId);
    if (message.isLoading) await until(() => !message.isLoading);
    return message;
  }

  say(line: string, file?: Upload) {
    return this.answerTo(this.sandbox.interactions.command(this, line, file));
  }

  /** Writes a plain message, which is no command. */
  post(text: string, ...files: Upload[]) {
    return this.sandbox.chat.post(this.place.channelId, this.user, text, files);
  }

  /** Runs a command from a message's Apps menu. */
  useApp(name: string, message: ChatMessage, fields?: object) {
    return this.answerTo(this.sandbox.interactions.messageCommand(this, name, message, fields));
  }

  pressId(message: ChatMessage, customId: string) {
    return this.answerTo(this.sandbox.interactions.press(this, message, customId));
  }

  press(message: ChatMessage, label: string) {
    const button = buttonsOf(message).find((candidate) => candidate.label.startsWith(label));
    if (!button) throw new Error(`No ${label} button on: ${textOf(message)}`);
    return this.pressId(message, button.custom_id);
  }

  async pressAll(message: ChatMessage, labels: string) {
    for (const label of labels.split(' ')) await this.press(message, label);
    return message;
  }

  /** Runs a queued command, and waits until its first message has no Cancel button. */
  async ask(line: string, file?: Upload) {
    const message = await this.say(line, file);
    await until(() => !labelsOf(message).includes('Cancel'));
    return message;
  }
}

export class Stage {
  readonly sandbox = new Sandbox();
  readonly folder = temporaryFolder();
  readonly processes: Process[] = [];
  /** Every request to the API, and how it was answered. */
  readonly requests: { method: string; path: string; status: number | undefined; body: unknown; time: number }[] = [];
  fault: Sandbox['intercept'] = (_, handle) => handle();
  server!: { url: string; stop(): Promise<void> };
  redis!: Redis;
  /** The nonce of each message that the bot posted in a channel, by the message's id. */
  private readonly nonces = new Map<string, string>();

  constructor(readonly env: Env = {}) {}

  get native() {
    return this.server as NativeRedis;
  }

  async start(redis: 'embedded' | 'native', ...roles: ('bot' | 'worker')[]) {
    this.sandbox.intercept = async (request, handle) => {
      const time = Date.now();
      const response = await this.fault(request, () => this.keepNonce(request, handle()));
      this.requests.push({
        method: request.method,
        path: request.path,
        body: request.body,
        status: response?.status,
        time,
      });
      return response;
    };
    await this.sandbox.start(0);
    this.server = await (redis === 'native'
      ? new NativeRedis(this.folder.path, await freePort()).start()
      : startEmbeddedRedis(this.folder.path, console.warn));
    this.redis = new Redis(this.server.url, { protocol: 2, maxRetriesPerRequest: null }).on('error', () => undefined);
    await Promise.all(roles.map((role) => this.launch(role)));
    return this;
  }

  spawn(role: 'bot' | 'worker', env: Env = {}) {
    const process = shiftbot([role], this.folder.path, {
      DISCORD_TOKEN: this.sandbox.token,
      DISCORD_API_URL: this.sandbox.apiUrl,
      REDIS_URL: this.server.url,
      SHIFTBOT_RATE_LIMIT: 0,
      ...this.env,
      ...env,
    });
    this.processes.push(process);
    return process;
  }

  async launch(role: 'bot' | 'worker', env?: Env) {
    const process = this.spawn(role, env);
    await process.prints(/is running/);
    return process;
  }

  /** Starts a role with `/health` and `/metrics`, without waiting for it. */
  async spawnMonitored(role: 'bot' | 'worker', env?: Env) {
    const port = await freePort();
    const health = () => healthAt(port);
    return Object.assign(this.spawn(role, { ...env, SHIFTBOT_HTTP_PORT: port }), {
      health,
      untilHealth: (status: number) => until(async () => (await health()) === status),
      /** The kinds that the metric shiftbot_trouble shows. */
      async troubles() {
        const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
        return [...metrics.matchAll(/^shiftbot_trouble\{kind="(.*)"\} 1$/gm)].map(([, kind]) => kind);
      },
    });
  }

  async launchMonitored(role: 'bot' | 'worker', env?: Env) {
    const process = await this.spawnMonitored(role, env);
    await process.untilHealth(200);
    return process;
  }

  player(index: 0 | 1, place = SERVER) {
    return new Person(this.sandbox, USERS[index], place);
  }

  /** Someone with no games, stats or jobs. */
  stranger(place = SERVER) {
    const id = `2${newId().slice(-17)}`;
    return new Person(this.sandbox, { id, username: `user${id.slice(-7)}` }, place);
  }

  /** The messages from `first` on, without those that an earlier interaction sends late, such as a slow job's mention. */
  since(first: ChatMessage) {
    const all = [...this.sandbox.chat.messages.values()];
    const start = BigInt(first.origin?.id ?? first.id);
    const earlier = new Set(all.flatMap(({ origin }) => (origin && BigInt(origin.id) < start ? [origin.id] : [])));
    // A job's message in a channel answers no interaction, but its nonce starts with the interaction's id.
    const interactionOf = ({ id, origin }: ChatMessage) => origin?.id ?? this.nonces.get(id)?.split('-')[0] ?? '';
    return all.filter((message) => BigInt(message.id) >= BigInt(first.id) && !earlier.has(interactionOf(message)));
  }

  private keepNonce({ body }: ApiRequest, response: ApiResponse) {
    const { nonce, id } = { ...(body as { nonce?: string }), ...(response.body as { id?: string }) };
    if (nonce && id) this.nonces.set(id, nonce);
    return response;
  }

  filesOf(...messages: ChatMessage[]) {
    const attachments = messages.flatMap((message) => message.attachments);
    return attachments.map(({ id, filename }) => ({ name: filename, data: this.sandbox.chat.files.get(id)! }));
  }

  /** Waits for the summary of the job that began at `first`, and puts its files together as a user would. */
  async outputOf(first: ChatMessage) {
    const summary = await until(() =>
      this.since(first).find(({ content, attachments }) => content.includes('SHA-256') && attachments.length > 0),
    );
    const files = this.filesOf(...this.since(first)).sort((a, b) => a.name.localeCompare(b.name));
    return {
      summary,
      files,
      bytes: Buffer.concat(files.map(({ name, data }) => (name.endsWith('.gz') ? gunzipSync(data) : data))),
    };
  }

  /** Every key and all that it holds, as text. */
  async dumpRedis() {
    const read = {
      string: ['GET'],
      hash: ['HGETALL'],
      set: ['SMEMBERS'],
      zset: ['ZRANGE', 0, -1],
      list: ['LRANGE', 0, -1],
      stream: ['XRANGE', '-', '+'],
    };
    const entries = (await this.redis.keys('*')).map(async (key) => {
      const [command = 'GET', ...args] = read[(await this.redis.type(key)) as keyof typeof read] ?? [];
      return [key, await this.redis.call(String(command), key, ...args)];
    });
    return JSON.stringify(await Promise.all(entries));
  }

  /** Also checks what must hold after any test: no malformed request, no token in a log, and no internal error but those `expected`. */
  async stop(expected?: RegExp) {
    await Promise.all(this.processes.map((process) => process.kill()));
    this.redis.disconnect();
    await Promise.all([this.server.stop(), this.sandbox.stop()]);
    this.folder.remove();
    const logs = this.processes.map(({ output }) => output).join('');
    const malformed = this.requests.find(({ status, path }) => status === 400 && !path.endsWith('/callback'));
    if (malformed) throw new Error(`Discord would refuse ${JSON.stringify(malformed).slice(0, 500)}`);
    if (logs.includes(this.sandbox.token) || logs.includes('aW50ZXJhY3Rpb246')) throw new Error('A token was logged');
    const failure = logs.match(FAILURE)?.find((line) => !expected?.test(line));
    if (failure) throw new Error(failure);
  }
}
