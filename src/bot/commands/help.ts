import { code, lines } from '../../discord/markup.js';
import { defineCommand, type Command } from '../dispatch/command.js';

export function helpFor(games: readonly Command[], tools: readonly Command[]): Command {
  return defineCommand({
    name: 'help',
    description: 'What the commands do',
    example: '/help',
    options: {},
    run(_, call) {
      const clickable = (name: string): string => {
        const id = call.services.commandIds.get(name);
        return id ? `</${name}:${id}>` : code(`/${name}`);
      };
      const line = ({ name, description }: Command): string => `${clickable(name)} ${description}`;
      return call.reply({
        content: lines(
          '### A game of one word',
          'Alice and Bob change a word of digits, round by round. Alice wants it back at all zeros. Bob wants to delay her, or make a word repeat.',
          `**Learn it first:** ${clickable('train')}`,
          ...games.filter(({ name }) => name !== 'train').map(line),
          '### Sequence tools',
          '-# A perfect game writes a **De Bruijn sequence**: a ring that holds every word once, as `11101000` does for words of 3.',
          ...tools.map(line),
          `-# Try ${code('/shift word:0121 k:3')} or ${code('/generate n:12 k:2')}. Add ${code('private:true')} to keep an answer to yourself. Any message's Apps menu has **Verify**.`,
        ),
      });
    },
  });
}
