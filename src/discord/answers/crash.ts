// The card for a crash's offsets, from /crash or /find.
import { describeCrash } from '../../tools/crash/describe.js';
import type { Match } from '../../tools/crash/match.js';
import { rivalsIn, type CrashText } from '../../tools/crash/notes.js';
import type { CrashSearch } from '../../tools/crash/search.js';
import { ACCENT } from '../card.js';
import { code, codeBlock, lines, paragraphs, shorten, small } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { CHAT, NOT_FOUND, headline } from './style.js';

/** The most characters of a dump's table of offsets that the card shows. A table of 32 registers takes about half. */
const MAX_TABLE = 800;
const ABOUT_CRASHES = paragraphs(
  'A **pattern** is text that you feed to a program to make it crash. A piece of it ends up in a register, and shows which part of your input got there.',
  'The **offset** is how many bytes come before that piece. Send that much padding, and the next bytes land in the register.',
  'To tell which pattern you sent, look at its start: `aaaabaaa` is pwntools, `aaaaaaaab` pwntools64, `Aa0Aa1` metasploit, `AAABAAC` radare2 and `AAA%AAs` peda.',
);

/** "`8` or `26`": the offset in each pattern that fits as well as the first. */
export function rivalOffsets(matches: readonly Match[]): string {
  return [...new Set(rivalsIn(matches).map(({ hits }) => code(String(hits[0].offset))))].join(' or ');
}

export function matchesView(matches: readonly Match[], { result, notes, details }: CrashText): Reply {
  const heading = matches[0]!.isDump
    ? lines('## Offsets', codeBlock(shorten(result, MAX_TABLE)))
    : headline('Offset', rivalOffsets(matches));
  return explained(lines(heading, ...notes, ...details.map(small)), ABOUT_CRASHES);
}

export function crashView(search: CrashSearch): Reply {
  const { result, notes, details } = describeCrash(search, CHAT);
  if (result !== undefined) return matchesView(search.matches, { result, notes, details });
  return { ...explained(lines(NOT_FOUND, ...notes), ABOUT_CRASHES), accent: ACCENT.bad };
}
