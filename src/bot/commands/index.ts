import type { Command } from '../dispatch/command.js';
import { at } from './at.js';
import { draw } from './draw.js';
import { find } from './find.js';
import { generate } from './generate.js';
import { helpFor } from './help.js';
import { jobs } from './jobs.js';
import { play } from './play.js';
import { puzzle } from './puzzle.js';
import { shift } from './shift.js';
import { stats } from './stats.js';
import { verify } from './verify.js';

/** In the order that `/help` lists them. */
const LISTED = [play, puzzle, stats, shift, find, at, generate, verify, draw, jobs];

export const COMMANDS: readonly Command[] = [...LISTED, helpFor(LISTED)];
