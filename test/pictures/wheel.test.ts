import { expect, it } from 'vitest';
import { draw, generate } from '../../src/index.js';

it.each([
  { n: 9, ring: 360 },
  { n: 3, k: 3, ring: 20 },
  { n: 9, ring: 3 },
  { n: 6, k: 2 },
])('a wheel with no graph says what one window reads: %o', (options) => {
  const sequence = Buffer.concat([...generate(options)])
    .toString()
    .trim();
  const [, word, offset] = /window reads<.*?>(\d+)<.*?only at offset (\d+)</.exec(draw(options))!;
  expect([word.length, sequence.repeat(options.n).indexOf(word)]).toEqual([options.n, Number(offset)]);
});

it("at n=4 each of the cycle's arrows has a shaft as long as its head", () => {
  const arrow = /d="M([\d.,]+) Q\S+ ([\d.,]+)" fill="none" stroke="#d55e00".*?d="M([\d.,]+) L/g;
  const arrows = Array.from(draw({ n: 4 }).matchAll(arrow), ([, ...points]) =>
    points.map((each) => each.split(',').map(Number)),
  );
  const distance = ([x, y]: number[], [toX, toY]: number[]) => Math.hypot(toX - x, toY - y);
  expect(arrows.filter(([start, neck, tip]) => distance(start, neck) > distance(neck, tip))).toHaveLength(16);
});
