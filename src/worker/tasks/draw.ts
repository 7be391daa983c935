import { code, counted, lines, shorten } from '../../discord/markup.js';
import type { Message } from '../../discord/message.js';
import { describeSequence, type Spelled } from '../../discord/answers/place.js';
import { drawWheel } from '../../pictures/wheel.js';
import { pngFile } from './picture.js';

export function drawView(sequence: Spelled): Message {
  const { n, k, order, alphabet } = sequence;
  const wheel = drawWheel(sequence);
  const { labels } = wheel;
  const legend = alphabet.map((symbol, i) => `${labels?.[i]}=${symbol}`).join(' ');
  const content = lines(
    `**De Bruijn wheel** · ${describeSequence(sequence)}`,
    `Read clockwise from the top: ${counted(k ** n, 'symbol')} in ${counted(wheel.blocks, 'Lyndon block')}, one to each tinted band.`,
    !labels && 'Each bar is a symbol: the taller, the larger.',
    wheel.hasGraph &&
      'Inside is the De Bruijn graph. Each word sits by its first symbol, and the thick arrows trace the cycle.',
    labels?.some((label, i) => label !== alphabet[i]) &&
      `The picture numbers your symbols: ${code(shorten(legend, 400))}`,
  );
  return { content, file: pngFile(`debruijn-n${n}-k${k}-${order}.png`, wheel) };
}
