import { draw as tool } from '../../tools/draw.js';
import { toolCommand } from '../dispatch/tool-command.js';

export const draw = toolCommand(tool, { task: (sequence) => ({ kind: 'draw', ...sequence }) });
