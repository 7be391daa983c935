// Starts the parts that a mode needs, and stops them in the opposite order.
import { join } from 'node:path';
import { startEmbeddedRedis } from '../../embedded/index.js';
import { createLog, untilLogIsWritten, type Log } from '../../infra/log.js';
import type { Role } from '../../infra/role.js';
import { StartError, within, type Service } from '../../infra/service.js';
import { readSettings, type RoleSettings, type Settings } from '../../infra/settings.js';
import { lockDataFolder } from './data-folder.js';
import { startMonitor } from './monitor.js';
import { lowerPriority } from './priority.js';
import { startSandboxClock } from './sandbox-clock.js';
import { startWorkerThread } from './worker-thread.js';

export type Mode = 'all' | 'bot' | 'worker';

/** The longest that stopping may take. Docker kills a container ten seconds after asking it to stop. */
const STOP_MS = 9000;

class Program {
  private readonly stages: Service[][] = [];
  private isStopping = false;
  log: Log | undefined;

  /** The services of one stage stop together. */
  add(...services: Service[]): Service[] {
    this.stages.unshift(services);
    return services;
  }

  /** Stops everything and exits: with 1 and one line, if there is a reason. */
  readonly stop = (reason?: unknown): void => {
    if (this.isStopping) return;
    this.isStopping = true;
    if (reason instanceof Error && reason.name === 'StartError') console.error(`shiftbot: ${reason.message}`);
    else if (reason && this.log) this.log.fatal({ err: reason }, 'Stopping after an unexpected error');
    else if (reason) console.error(reason);
    const stopAll = async (): Promise<void> => {
      for (const stage of this.stages) await Promise.allSettled(stage.map((service) => service.stop()));
      await within(1000, untilLogIsWritten(), undefined);
    };
    void within(STOP_MS, stopAll(), undefined).then(() => process.exit(reason ? 1 : 0));
  };
}

/** Fills in what is not set with the sandbox and the embedded Redis. */
async function withBuiltIns(settings: Settings, program: Program): Promise<RoleSettings & { sandboxUrl?: string }> {
  let { REDIS_URL } = settings;
  if (settings.DISCORD_TOKEN && REDIS_URL) return { ...settings, DISCORD_TOKEN: settings.DISCORD_TOKEN, REDIS_URL };
  const warn = (text: string): void => program.log?.warn(text);
  const data = lockDataFolder(settings.SHIFTBOT_DATA_DIR);
  program.add(data);
  if (!REDIS_URL) {
    const redis = await startEmbeddedRedis(data.folder, warn);
    program.add(redis);
    void redis.exited.then(() => program.stop(new StartError('The embedded Redis has stopped.')));
    REDIS_URL = redis.url;
  }
  if (settings.DISCORD_TOKEN) return { ...settings, DISCORD_TOKEN: settings.DISCORD_TOKEN, REDIS_URL };
  if (settings.SHIFTBOT_SANDBOX_PORT === 'off') {
    throw new StartError(
      'DISCORD_TOKEN is needed, because the sandbox is off (SHIFTBOT_SANDBOX_PORT=off, as in the Docker image).',
    );
  }

  const [{ Sandbox }, { keepHistory }, { goToNextDay }] = await Promise.all([
    import('../../sandbox/index.js'),
    import('../../sandbox/history.js'),
    import('./next-day.js'),
  ]);
  const moveClockTo = startSandboxClock(join(data.folder, 'clock.json'));
  const sandbox = new Sandbox();
  sandbox.rules.rateSecondMs = 1000;
  const saveChat = keepHistory(sandbox.chat, join(data.folder, 'chat.json'), warn);
  program.add(await sandbox.start(settings.SHIFTBOT_SANDBOX_PORT), { stop: () => Promise.resolve(saveChat()) });
  const supplied = {
    ...settings,
    REDIS_URL,
    DISCORD_TOKEN: sandbox.token,
    DISCORD_API_URL: sandbox.apiUrl,
    DISCORD_GUILD_ID: undefined,
    // The page shows what happens, so the terminal stays quiet.
    SHIFTBOT_LOG_LEVEL: settings.SHIFTBOT_LOG_LEVEL ?? 'warn',
    sandboxUrl: sandbox.url,
  };
  sandbox.nextDay = () => goToNextDay(supplied, moveClockTo);
  return supplied;
}

async function start(mode: Mode, program: Program): Promise<void> {
  const given = readSettings();
  const missing = (['DISCORD_TOKEN', 'REDIS_URL'] as const).filter((name) => !given[name]);
  if (mode !== 'all' && missing.length > 0) {
    throw new StartError(
      `"shiftbot ${mode}" needs ${missing.join(' and ')}, in the environment or in .env. Plain "shiftbot" runs without.`,
    );
  }
  const log = (program.log = createLog(given, mode));
  const { sandboxUrl, ...settings } = await withBuiltIns(given, program);

  // The monitor starts first, so that /health can say 503 while a bot waits for Discord.
  const { SHIFTBOT_HTTP_PORT: port, SHIFTBOT_HTTP_HOST: host } = settings;
  const monitor = port ? await startMonitor(port, host) : undefined;
  if (monitor) program.add(monitor);

  const roles = program.add() as Role[];
  monitor?.watch(roles);
  const bot = mode === 'worker' ? undefined : (await import('../../bot/index.js')).createBot(settings, program.stop);
  if (bot) roles.push(bot);
  const invite = await bot?.start();
  if (mode === 'all') roles.push(await startWorkerThread(settings, program.stop));
  if (mode === 'worker') roles.push(await (await import('../../worker/index.js')).startWorker(settings, program.stop));
  if (mode === 'worker') lowerPriority();
  monitor?.noteStarted();

  if (sandboxUrl)
    console.log(
      `The Shiftbot sandbox is at ${sandboxUrl}\nTo run on Discord instead, set DISCORD_TOKEN. Ctrl-C stops it.`,
    );
  else if (mode === 'all') console.log(`Shiftbot is running. Invite it to a server: ${invite}`);
  else log.info({ invite }, `The ${mode} is running`);
}

export async function serve(mode: Mode): Promise<void> {
  const program = new Program();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => program.stop());
  process.on('uncaughtException', program.stop);
  // npm passes a signal on to its shell, which dies without passing it on in turn.
  const parent = process.ppid;
  if (['start', 'npx'].includes(process.env.npm_lifecycle_event ?? ''))
    setInterval(() => process.ppid !== parent && program.stop(), 200);
  await start(mode, program).catch(program.stop);
}
