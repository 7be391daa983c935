// Converts SVG to PNG. This is the only file in this folder that does I/O: it loads a native module and a font.
import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';

const FONT = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf');

/**
 * Renders synchronously, which takes tens of milliseconds. The asynchronous API would use more memory, as each thread
 * of the pool would keep its own heap of pixels.
 */
export function toPng(svg: string): Buffer {
  return new Resvg(svg, { font: { fontFiles: [FONT], loadSystemFonts: false } }).render().asPng();
}
