import { findView } from '../../discord/answers/find.js';
import { find as tool } from '../../tools/find/index.js';
import { isQuickToSearch } from '../../tools/find/search.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const find = toolCommand(tool, {
  task(query, file) {
    if (!('word' in query)) return { kind: 'find-in', ...query, ...file! };
    return isQuickToSearch(query) ? undefined : { kind: 'find', ...query };
  },
  view: findView,
});
