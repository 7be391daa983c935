import { findView } from '../../discord/answers/find.js';
import { find as tool } from '../../tools/find/index.js';
import { isQuickToSearch } from '../../tools/find/search.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const find = toolCommand(tool, {
  task(query, file) {
    if ('matches' in query) return undefined;
    if (!('word' in query)) return { kind: 'find-in', ...query, ...file! };
    // The job stores no matches in debuggers' patterns. The worker computes `hint` again.
    const stored = { ...query, hint: undefined, asCrash: undefined };
    return isQuickToSearch(query) ? undefined : { kind: 'find', ...stored };
  },
  view: findView,
});
