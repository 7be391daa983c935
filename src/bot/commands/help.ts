import { code, lines } from '../../discord/markup.js';
import { defineCommand, type Command } from '../dispatch/command.js';

export const helpFor = (others: readonly Command[]): Command =>
  defineCommand({
    name: 'help',
    description: 'What the commands do, and how the game goes',
    example: '/help',
    options: {},
    run(_, call) {
      return call.reply({
        content: lines(
          'A **De Bruijn sequence** holds every word of n symbols, out of k, exactly once round a cycle, as `11101000` does for n=3, k=2.',
          ...others.map(({ example, description }) => `- ${code(example)} ${description}`),
          '**The game** starts at `000`. Each round the last symbol moves to the front. **Bob** may raise it by one. If he passes, **Alice** resets it to 0 or keeps it. ' +
            'Bob wins if any other word repeats. Alice wins if `000` comes back early. If it comes back after all the words were visited, it is a tie: the best result against the perfect bot.',
          '-# Add `private:true` to keep an answer to yourself.',
        ),
      });
    },
  });
