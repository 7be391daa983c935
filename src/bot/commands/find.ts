import { findView } from '../../discord/answers/find.js';
import { find as tool } from '../../tools/find/index.js';
import { isQuickToSearch } from '../../tools/find/search.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const find = toolCommand(tool, {
  task(query, file) {
    if ('matches' in query) return undefined;
    if (!('word' in query)) return { kind: 'find-in', ...query, ...file! };
    // A worker finds the hint again, so the job need not hold it.
    const question = { ...query, hint: undefined, asCrash: undefined };
    return isQuickToSearch(query) ? undefined : { kind: 'find', ...question };
  },
  view: findView,
});
