import { code, lines, small } from '../../discord/markup.js';
import { defineCommand, type Command } from '../dispatch/command.js';

/** The commands that are about the daily puzzle. Any other that is no tool is listed under the game. */
const PUZZLE_COMMANDS = ['puzzle', 'daily'];

/** Makes `/help`, which lists the given commands. */
export function helpFor(games: readonly Command[], tools: readonly Command[]): Command {
  const isPuzzle = ({ name }: Command): boolean => PUZZLE_COMMANDS.includes(name);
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
          '### A puzzle every day',
          'Fill the blanks in a ring of digits, so that no run of a few digits (a **word**) occurs twice.',
          ...games.filter(isPuzzle).map(line),
          small(`For an earlier puzzle, add ${code('day:')} and its date.`),
          '### A game of one word',
          'Alice wants it back at all zeros, and Bob wants to stop her. Play, and then climb the ladder.',
          ...games.filter((command) => !isPuzzle(command)).map(line),
          '### Tools',
          `A ring that holds every word once is a **De Bruijn sequence**.`,
          `${tools.map(({ name }) => clickable(name)).join(' ')}`,
          small(`A crash offset: ${code('/crash value:0x6161616c')}`),
          small(`The words beside a word: ${code('/shift word:0121 k:3')}`),
          small(`Add ${code('private:true')} to keep an answer to yourself. Any message's Apps menu has **Verify**.`),
        ),
      });
    },
  });
}
