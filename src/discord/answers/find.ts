import type { Search } from '../../tools/verify/find.js';
import { describeCrash } from '../../tools/find/crash-notes.js';
import type { Crash } from '../../tools/find/crash.js';
import { notesOnFile } from '../../tools/find/in-file.js';
import { notesOn } from '../../tools/find/notes.js';
import type { Found } from '../../tools/find/search.js';
import { describeSequence, showWord } from '../../tools/spelled.js';
import { code, codeBlock, lines, shorten } from '../markup.js';
import type { Message } from '../message.js';
import { amongNeighbours, placeView } from './place.js';
import { CHAT } from './style.js';

/** The table of a processor's 32 registers is half as long. */
const MAX_TABLE = 800;

function inFileView(search: Search): Message {
  const { first, word, alphabet } = search;
  const heading = first
    ? [
        `**Word** ${showWord(word, search, CHAT)}`,
        `**Offset** ${code(String(first.offset))}`,
        amongNeighbours({ ...first, word }, alphabet),
      ]
    : ['**Not found**'];
  return { content: lines(...heading, ...notesOnFile(search, CHAT)) };
}

function crashView(crash: Crash): Message {
  const { result = '', notes = [] } = describeCrash(crash, CHAT);
  const offsets = [...new Set(crash.matches.map(({ hits }) => code(String(hits[0].offset))))].join(' or ');
  const heading = crash.isDump ? `**Offsets**\n${codeBlock(shorten(result, MAX_TABLE))}` : `**Offset** ${offsets}`;
  return { content: lines(heading, ...notes) };
}

export function findView(answer: Found | Crash | Search): Message {
  if ('matches' in answer) return crashView(answer);
  if (!('query' in answer)) return inFileView(answer);
  const { query, location } = answer;
  const notes = notesOn(answer, CHAT);
  if (location) return placeView(location.place, notes, answer.offsets);
  return { content: lines(`**Not found** · ${describeSequence(query, CHAT)}`, ...notes) };
}
