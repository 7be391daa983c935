import type { Search } from '../../tools/verify/find.js';
import { notesOnFile } from '../../tools/find/in-file.js';
import { notesOn } from '../../tools/find/notes.js';
import type { Found } from '../../tools/find/search.js';
import { describeSequence, showWord } from '../../tools/spelled.js';
import { code, lines } from '../markup.js';
import type { Message } from '../message.js';
import { amongNeighbours, placeView } from './place.js';
import { CHAT } from './style.js';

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

export function findView(answer: Found | Search): Message {
  if (!('query' in answer)) return inFileView(answer);
  const { query, location } = answer;
  const notes = notesOn(answer, CHAT);
  if (location) return placeView(location.place, notes);
  return { content: lines(`**Not found** · ${describeSequence(query, CHAT)}`, ...notes) };
}
