import type { File } from '../../discord/message.js';
import { toPng } from '../../pictures/png.js';
import { SIZE, type Picture } from '../../pictures/svg.js';
import { released } from '../memory.js';

const BYTES_PER_PIXEL = 4;

export function pngFile(name: string, { svg, description }: Picture): File {
  released(BYTES_PER_PIXEL * SIZE * SIZE);
  return { name, data: toPng(svg), description };
}
