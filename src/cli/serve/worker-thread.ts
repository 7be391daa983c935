// A worker on a thread of its own, so that its computing never delays a bot in the same process.
import { once } from 'node:events';
import { MessageChannel, Worker, isMainThread, parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Role } from '../../infra/role.js';
import { StartError } from '../../infra/service.js';
import type { RoleSettings } from '../../infra/settings.js';
import { followSandboxClock } from './sandbox-clock.js';

/** What the thread tells its parent unasked. */
type Report = 'ready' | { readonly exitReason: string };

export async function startWorkerThread(settings: RoleSettings, onFatal: (error: Error) => void): Promise<Role> {
  const thread = new Worker(new URL(import.meta.url), { workerData: settings }).on('error', onFatal);
  await new Promise<void>((resolve) =>
    thread.on('message', (report: Report) =>
      report === 'ready' ? resolve() : onFatal(new StartError(report.exitReason)),
    ),
  );
  const ask = async <T>(method: keyof Role): Promise<T> => {
    const { port1, port2 } = new MessageChannel();
    thread.postMessage({ method, port: port2 }, [port2]);
    const [answer] = (await once(port1, 'message')) as [T];
    port1.close();
    return answer;
  };
  return { troubles: () => ask('troubles'), metrics: () => ask('metrics'), stop: () => ask('stop') };
}

if (!isMainThread) {
  // A thread does not inherit this setting.
  process.setSourceMapsEnabled(true);
  followSandboxClock();
  const report = (message: Report): void => parentPort!.postMessage(message);
  const onFatal = ({ message }: Error): void => report({ exitReason: message });
  const role = await (await import('../../worker/index.js')).startWorker(workerData as RoleSettings, onFatal);
  parentPort!.on('message', ({ method, port }: { method: keyof Role; port: MessagePort }) => {
    void role[method]().then((answer) => port.postMessage(answer));
  });
  report('ready');
}
