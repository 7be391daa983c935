// Loaded into the bot under test. It notes when each first answer leaves, and saves the times when the bot exits.
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';
import { performance } from 'node:perf_hooks';
import process from 'node:process';

const sentAt = {};
subscribe('undici:client:sendHeaders', ({ request }) => {
  const id = /\/interactions\/(\d+)\//.exec(request.path)?.[1];
  if (id) sentAt[id] ??= performance.timeOrigin + performance.now();
});
process.on('exit', () => writeFileSync('answer-times.json', JSON.stringify(sentAt)));
