// A worker on a thread of its own, so that its computing never delays a bot in the same process.
import { once } from 'node:events';
import { MessageChannel, Worker, isMainThread, parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { Role } from '../../infra/service.js';
import type { RoleSettings } from '../../infra/settings.js';

export async function startWorkerThread(settings: RoleSettings, onFatal: (error: Error) => void): Promise<Role> {
  const thread = new Worker(new URL(import.meta.url), { workerData: settings }).on('error', onFatal);
  await new Promise((resolve) => thread.once('message', resolve));
  const ask = async <T>(method: keyof Role): Promise<T> => {
    const { port1, port2 } = new MessageChannel();
    thread.postMessage({ method, port: port2 }, [port2]);
    const [answer] = (await once(port1, 'message')) as [T];
    port1.close();
    return answer;
  };
  return { isHealthy: () => ask('isHealthy'), metrics: () => ask('metrics'), stop: () => ask('stop') };
}

if (!isMainThread) {
  // A thread does not inherit this setting.
  process.setSourceMapsEnabled(true);
  const role = await (await import('../../worker/index.js')).startWorker(workerData as RoleSettings);
  parentPort!.on('message', ({ method, port }: { method: keyof Role; port: MessagePort }) => {
    void role[method]().then((answer) => port.postMessage(answer));
  });
  parentPort!.postMessage('ready');
}
