import { code, lines } from '../../discord/markup.js';
import { defineCommand, type Command } from '../dispatch/command.js';

export function helpFor(others: readonly Command[]): Command {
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
      return call.reply({
        content: lines(
          'A **De Bruijn sequence** holds every word of n symbols exactly once round a cycle, as `11101000` does for n=3. Alice and Bob make one when both play perfectly.',
          ...others.map(({ name, description }) => `${clickable(name)} ${description}`),
          `-# Start with ${code('/shift word:0121 k:3')} or ${code('/generate n:12 k:2')}. Add ${code('private:true')} to keep an answer to yourself. Any message's Apps menu has **Verify**.`,
        ),
      });
    },
  });
}
