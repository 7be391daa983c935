import { expect, it } from 'vitest';
import { generate, verify } from '../../../src/index.js';
import { CONSTRUCTIONS, ORDERS, type Order } from '../../../src/core/orders/index.js';

const textOf = (n: number, order: Order) =>
  Buffer.concat([...generate({ n, order })])
    .toString()
    .trim();
const turned = (text: string, by: number) => text.slice(by) + text.slice(0, by);
const reversed = (text: string) => [...text].reverse().join('');

/** Some orders are reversals of others, so a name is right if it makes the text. */
function rebuilt(
  n: number,
  { order, reversed: isReversed, rotation }: { order: Order; reversed: boolean; rotation: number },
) {
  return turned(isReversed ? reversed(textOf(n, order)) : textOf(n, order), rotation);
}

it.each(ORDERS.filter((order) => !CONSTRUCTIONS[order].isSeeded))('names %s, however turned', async (order) => {
  const text = textOf(8, order);
  expect((await verify(text)).kinship).toEqual({ order, reversed: false, rotation: 0 });
  for (const other of [turned(text, 3), turned(text, 250), reversed(text), turned(reversed(text), 100)]) {
    for (const form of [other, other + other.slice(0, 7)])
      expect(rebuilt(8, (await verify(form)).kinship!)).toBe(other);
  }
});

it.each(['prefer-min', 'pcr3', 'prefer-opposite'] as const)('names a long file of %s', async (order) => {
  for (const rotation of [2, 100_000]) {
    expect((await verify(turned(textOf(17, order), rotation))).kinship).toEqual({ order, reversed: false, rotation });
  }
});

it('puts prefer-max and prefer-min first', async () => {
  expect((await verify('TTGTCTAGGCGACCAA')).kinship).toEqual({ order: 'prefer-max', reversed: false, rotation: 0 });
  expect((await verify(textOf(3, 'pcr3'))).kinship?.order).toMatch(/^prefer-m/);
});
