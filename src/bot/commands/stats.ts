import { z } from 'zod';
import { dayOf } from '../../core/game/puzzle.js';
import { standingsOf } from '../../daily/standings.js';
import { eraseSolves } from '../../daily/tables.js';
import { ifUnreadable } from '../../infra/record.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { rungsPassed } from '../games/ladder.js';
import { NO_STATS } from '../games/stats.js';
import {
  bestRuns,
  eraseUser,
  leaderboard,
  migrateRingTable,
  refreshPost,
  statsSlot,
  trainingSlot,
  updateName,
} from '../games/records.js';
import { NO_TRAINING } from '../games/training.js';
import { cancel } from '../jobs/submit.js';
import { ERASE_QUESTION, SCORING, statsView } from '../games/views/stats.js';

export const stats = defineCommand({
  name: 'stats',
  description: 'Results and leaderboards',
  example: '/stats',
  options: {},
  async run(_, call) {
    const { store } = call.services;
    const { guildId, user } = call.interaction;
    const { userId } = call;
    const today = dayOf(Date.now());
    if (guildId) {
      await store.transact((transaction) =>
        Promise.all([updateName(transaction, guildId, user), migrateRingTable(transaction, guildId)]),
      );
    }
    // Even a record that cannot be read must come with the button that erases it.
    const explain = ifUnreadable((error) => error.message);
    const [stats = NO_STATS, training = NO_TRAINING, points, runs, rings] = await Promise.all([
      store.read(statsSlot(userId)).catch(explain),
      store.read(trainingSlot(userId)).catch(explain),
      guildId ? leaderboard(store, guildId) : [],
      guildId ? bestRuns(store, guildId) : [],
      guildId ? standingsOf(store, guildId, today, userId) : undefined,
    ]);
    const rungs = await rungsPassed(store, userId);
    const isDamaged = typeof stats === 'string' || typeof training === 'string';
    await call.reply(
      statsView({ user, stats, training, rungs, points, runs, rings }, today),
      call.isPrivate || isDamaged,
    );
  },
  buttons: {
    scoring: onButton(z.tuple([]), (call) => call.reply(SCORING, true)),

    // The button erases the data of whoever presses it, so anyone may press it.
    erase: onButton(z.tuple([z.enum(['ask', 'yes', 'no'])]), async (call, answer) => {
      const { store, ledger, queues } = call.services;
      if (answer === 'ask') return call.reply(ERASE_QUESTION, true);
      if (answer === 'no') return call.update({ content: 'Nothing was erased.' });
      for (const id of await ledger.idsOf(call.userId)) {
        const entry = await ledger.get(id).catch(ifUnreadable(() => undefined));
        if (entry) await cancel(call, entry);
        await Promise.all([queues.remove(id), ledger.remove(id, call.userId)]);
      }
      const servers = await eraseSolves(store, call.userId);
      await eraseUser(store, call.userId);
      for (const guildId of servers) refreshPost(call, guildId);
      return call.update({ content: 'Everything that I stored about you is erased.' });
    }),
  },
});
