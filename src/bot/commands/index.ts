import { loadTools } from '../../tools/index.js';
import type { Command } from '../dispatch/command.js';
import { toolCommand } from '../dispatch/tool-command.js';
import { at } from './at.js';
import { crash } from './crash.js';
import { daily } from './daily.js';
import { draw } from './draw.js';
import { find } from './find.js';
import { generate } from './generate.js';
import { helpFor } from './help.js';
import { jobs } from './jobs.js';
import { play } from './play.js';
import { puzzle } from './puzzle.js';
import { shift } from './shift.js';
import { stats } from './stats.js';
import { train } from './train.js';
import { verify } from './verify.js';

/** The tools that have a message or a job of their own. Any other answers in its own words. */
const OWN = [shift, find, crash, at, generate, verify, draw];
const tools = (await loadTools()).map((tool) => OWN.find(({ name }) => name === tool.name) ?? toolCommand(tool));

// Both are in the order that `/help` lists them.
const GAMES = [play, train, puzzle, daily, stats];
const TOOLS = [...tools, jobs];

export const COMMANDS: readonly Command[] = [...GAMES, ...TOOLS, helpFor(GAMES, TOOLS)];
