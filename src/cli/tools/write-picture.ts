import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { InputError } from '../../core/errors.js';
import type { Picture } from '../../pictures/svg.js';
import { STDOUT } from './sink.js';

export async function writePicture({ svg }: Picture, path: string | undefined): Promise<void> {
  if (path === undefined && isatty(STDOUT))
    throw new InputError('output', 'is needed, as a terminal cannot show a picture.', { output: 'wheel.png' });
  if (path === undefined || path === '-') return console.log(svg.trimEnd());
  switch (extname(path).toLowerCase()) {
    case '.svg':
      return writeFileSync(path, svg);
    case '.png':
      return writeFileSync(path, (await import('../../pictures/png.js')).toPng(svg));
    default:
      throw new InputError('output', 'must end in .svg or .png.', {
        output: `${path.slice(0, path.length - extname(path).length)}.png`,
      });
  }
}
