import { verifyView } from '../../discord/answers/verify.js';
import { verify as tool } from '../../tools/verify/index.js';
import { onWhy } from '../dispatch/reply.js';
import { toolCommand } from '../dispatch/tool-command.js';
import { verifyMenu } from './verify-menu.js';

export const verify = toolCommand(tool, {
  task: (input, file) => file && { kind: 'verify', ...input, ...file },
  view: verifyView,
  // Any tool's answer may have this button.
  buttons: { why: onWhy },
  menu: verifyMenu,
});
