// The one file here that does I/O: it loads a native module and a font.
import { createRequire } from 'node:module';
import { Resvg } from '@resvg/resvg-js';

const FONT = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf');

/** It takes tens of milliseconds. On the thread pool, each thread would keep its own heap of pixels. */
export function toPng(svg: string): Buffer {
  return new Resvg(svg, { font: { fontFiles: [FONT], loadSystemFonts: false } }).render().asPng();
}
