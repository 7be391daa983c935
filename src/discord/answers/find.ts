import { notesOnFile } from '../../tools/find/in-file.js';
import { describeValue, notesOn, detailsOn } from '../../tools/find/notes.js';
import type { Found } from '../../tools/find/search.js';
import { allMatchesOf, type CrashValue } from '../../tools/find/value.js';
import { describeReading } from '../../tools/verify/describe-reading.js';
import type { Search } from '../../tools/verify/find.js';
import { ACCENT } from '../card.js';
import { code, lines, paragraphs, small } from '../markup.js';
import { explained, type Reply } from '../why.js';
import { matchesView, rivalOffsets } from './crash.js';
import { amongNeighbours, placeView } from './place.js';
import { CHAT, NOT_FOUND, headline, sequenceLine } from './style.js';
import { aboutSequence } from './terms.js';

const ABOUT_FILES =
  'The **offset** is where the word first starts: that many symbols come before it. Only symbols count, and not separators or what was left out. The marks ▸ ◂ show the word among its neighbours.';

function inFileView(search: Search): Reply {
  const { first, word, alphabet } = search;
  const rest = [...notesOnFile(search, CHAT), ...describeReading(search, CHAT.show).map(small)];
  if (!first) return { content: lines(NOT_FOUND, ...rest), accent: ACCENT.bad };
  const offset = headline('Offset', code(String(first.offset)));
  return explained(lines(offset, amongNeighbours({ ...first, word }, alphabet), ...rest), ABOUT_FILES);
}

export function findView(answer: Found | CrashValue | Search): Reply {
  if ('matches' in answer) return matchesView(allMatchesOf(answer), describeValue(answer, CHAT));
  if (!('query' in answer)) return inFileView(answer);
  const { query, location, offsets = [] } = answer;
  const [notes, working] = [notesOn(answer, CHAT), detailsOn(answer, CHAT)];
  const rival = !!query.asCrash?.length && headline('Or crash offset', rivalOffsets(query.asCrash));
  if (location)
    return placeView(location.place, { rival, notes, working, offsets, isPartial: location.differsAt >= 0 });
  const why = paragraphs(...working, aboutSequence(query), 'It does not hold every word, and it lacks this one.');
  return { ...explained(lines(NOT_FOUND, ...notes, sequenceLine(query)), why), accent: ACCENT.bad };
}
