import type { ButtonInteraction } from 'discord.js';
import { z } from 'zod';
import { defaultAlphabet } from '../../core/alphabet.js';
import { MAX_WORD_LENGTH, givenAlphabet, parseWord } from '../../core/read/word.js';
import { MAX_K, type Order } from '../../core/word.js';
import { download } from '../../discord/download.js';
import { MIB } from '../../jobs/limits.js';
import type { Call } from '../dispatch/call.js';
import { defineCommand, onButton } from '../dispatch/command.js';
import { required, text } from '../../tools/options.js';
import * as option from '../../tools/sequence-options.js';
import { Refusal } from '../dispatch/refusal.js';
import { shiftView, unpack } from '../../discord/answers/shift.js';

const order = z.enum(['max', 'min']).transform((flag): Order => `prefer-${flag}`);
const k = z.coerce.number().int().min(2).max(MAX_K);
const n = z.coerce.number().int().min(1).max(MAX_WORD_LENGTH);

/** Only its asker moves a message on. Anyone else gets a private copy to step through. */
function isAsker({ interaction, userId, isPrivate }: Call<ButtonInteraction>): boolean {
  return isPrivate || interaction.message.interactionMetadata?.user.id === userId;
}

export const shift = defineCommand({
  name: 'shift',
  description: 'The previous and next word',
  example: '/shift word:0121 k:3',
  options: {
    word: required(text('A word, such as 0121')),
    k: option.kOfWord,
    order: option.order,
    alphabet: option.alphabet,
  },
  read: ({ word, order = 'prefer-max', ...symbols }) => ({ ...parseWord(word, symbols), order }),
  run: (position, call) => call.reply(shiftView(position)),
  buttons: {
    // The alphabet comes last, as it may have colons in it.
    step: onButton(
      z.tuple([z.string(), order, k, n, z.base64url()], z.string()),
      async (call, _, order, k, n, packed, ...typed) => {
        const alphabet = givenAlphabet({ k, alphabet: typed.join(':') || undefined }) ?? defaultAlphabet(k);
        const view = shiftView({ word: unpack(packed, n, k), k, alphabet, order, inferred: false });
        if (!isAsker(call)) return call.reply(view, true);
        if (!view.file && call.interaction.message.attachments.size === 0) return call.update(view);
        await call.deferUpdate();
        return call.edit(view);
      },
    ),

    'step-file': onButton(z.tuple([z.enum(['previous', 'next']), order, k]), async (call, way, order, k) => {
      const { interaction, services } = call;
      const url = interaction.message.attachments.first()?.url;
      if (!url) throw new Refusal('The file that held this word has been removed.');
      await (isAsker(call) ? call.deferUpdate() : call.deferReply(true));
      const file = (await download(url, services.settings.DISCORD_API_URL, MIB)).toString();
      const [word = '', alphabet] = [way, 'alphabet'].map((name) => new RegExp(`^${name}: (.*)$`, 'm').exec(file)?.[1]);
      await call.edit(shiftView({ ...parseWord(word, { k, alphabet }), order }));
    }),
  },
});
