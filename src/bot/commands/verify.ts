import { verifyView } from '../../discord/answers/verify.js';
import { verify as tool } from '../../tools/verify/index.js';
import { onWhy } from '../dispatch/reply.js';
import { toolCommand } from '../dispatch/tool-command.js';
import { verifyMenu } from './verify-menu.js';

export const verify = toolCommand(tool, {
  task: (input, file) => file && { kind: 'verify', ...input, ...file },
  view: verifyView,
  // Every tool's answer uses this Why button, but a handler is registered only once.
  buttons: { why: onWhy },
  menu: verifyMenu,
});
