import { describeCrash, rivalsOf, workingOfCrash } from '../../tools/crash/notes.js';
import type { Crash } from '../../tools/crash/match.js';
import { notesOnFile } from '../../tools/find/in-file.js';
import { notesOn, workingOf } from '../../tools/find/notes.js';
import type { Found } from '../../tools/find/search.js';
import { describeReading } from '../../tools/verify/describe-reading.js';
import type { Search } from '../../tools/verify/find.js';
import { ACCENT } from '../card.js';
import { code, codeBlock, lines, paragraphs, shorten, small } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { amongNeighbours, placeView } from './place.js';
import { CHAT, headline, sequenceLine } from './style.js';
import { aboutSequence } from './terms.js';

/** The table of a processor's 32 registers is half as long. */
const MAX_TABLE = 800;
const NOT_FOUND = '## ❌ Not found';
const ABOUT_FILES =
  'The **offset** is where the word first starts: that many symbols come before it. Only symbols count, and not separators or what was left out. The marks ▸ ◂ show the word among its neighbours.';
const ABOUT_CRASHES = paragraphs(
  'A **pattern** is text that you feed to a program to make it crash. A piece of it ends up in a register, and shows which part of your input got there.',
  'The **offset** is how many bytes come before that piece. Send that much padding, and the next bytes land in the register.',
);

function inFileView(search: Search): Reply {
  const { first, word, alphabet } = search;
  const rest = [...notesOnFile(search, CHAT), ...describeReading(search, CHAT.show).map(small)];
  if (!first) return { content: lines(NOT_FOUND, ...rest), accent: ACCENT.bad };
  const offset = headline('Offset', code(String(first.offset)));
  return explained(lines(offset, amongNeighbours({ ...first, word }, alphabet), ...rest), ABOUT_FILES);
}

function crashView(crash: Crash): Reply {
  const { result, notes } = describeCrash(crash, CHAT);
  const offsets = [
    ...new Set([crash.matches[0], ...rivalsOf(crash)].map(({ hits }) => code(String(hits[0].offset)))),
  ].join(' or ');
  const heading = crash.isDump ? `## Offsets\n${codeBlock(shorten(result, MAX_TABLE))}` : headline('Offset', offsets);
  return explained(lines(heading, ...notes), paragraphs(ABOUT_CRASHES, ...workingOfCrash(crash, CHAT)));
}

export function findView(answer: Found | Crash | Search): Reply {
  if ('matches' in answer) return crashView(answer);
  if (!('query' in answer)) return inFileView(answer);
  const { query, location, offsets = [] } = answer;
  const [notes, working] = [notesOn(answer, CHAT), workingOf(answer, CHAT)];
  if (location) return placeView(location.place, { notes, working, offsets, isPartial: location.differsAt >= 0 });
  const why = paragraphs(...working, aboutSequence(query), 'It does not hold every word, and it lacks this one.');
  return { ...explained(lines(NOT_FOUND, ...notes, sequenceLine(query)), why), accent: ACCENT.bad };
}
