import { crashView } from '../../discord/answers/crash.js';
import { crash as tool } from '../../tools/crash/index.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const crash = toolCommand(tool, { view: crashView });
