import type { Act, Choice, Option, World } from './model.js';

export interface Suggestion {
  label: string;
  detail: string;
  /** The whole line, if it is taken. */
  line: string;
}

const [BOOLEAN, USER] = [5, 6];

async function choicesFor(command: string, option: Option, typed: string, world: World, act: Act): Promise<Choice[]> {
  if (option.autocomplete) return (await act({ command, option: option.name, typed })).choices ?? [];
  const values =
    option.type === BOOLEAN
      ? ['true', 'false']
      : option.type === USER
        ? world.users.map(({ username }) => `@${username}`)
        : [];
  return (option.choices ?? values.map((value) => ({ name: value, value }))).filter(({ name }) => name.includes(typed));
}

/** What could come next on a line: a command, an option, or an option's value. */
export async function suggest(line: string, world: World, act: Act): Promise<Suggestion[]> {
  if (/^\/\S*$/.test(line)) {
    const commands = world.commands.filter(({ name }) => `/${name}`.startsWith(line));
    return commands.map(({ name, description, options = [] }) => ({
      label: `/${name}`,
      detail: description,
      line: `/${name} ${options[0]?.required ? `${options[0].name}:` : ''}`,
    }));
  }
  const command = world.commands.find(({ name }) => line.startsWith(`/${name} `));
  const last = line.slice(line.lastIndexOf(' ') + 1);
  const before = line.slice(0, line.length - last.length);
  const option = command?.options?.find(({ name }) => last.startsWith(`${name}:`));
  if (command && option) {
    const typed = last.slice(option.name.length + 1);
    const choices = (await choicesFor(command.name, option, typed, world, act)).filter(({ value }) => value !== typed);
    if (choices.length === 0 && typed === '') return [{ label: `${option.name}:`, detail: option.description, line }];
    return choices.map(({ name, value }) => ({ label: name, detail: '', line: `${before}${option.name}:${value} ` }));
  }
  const unused = command?.options?.filter(({ name }) => name.startsWith(last) && !before.includes(` ${name}:`)) ?? [];
  return unused.map(({ name, description, required }) => ({
    label: `${name}:`,
    detail: `${description}${required ? ' (required)' : ''}`,
    line: `${before}${name}:`,
  }));
}
