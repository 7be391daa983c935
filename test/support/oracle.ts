// The definitions, written as plainly as possible and sharing no code with src/.

export const ORDERS = ['prefer-max', 'prefer-min'] as const;
export const SHA256_N12_K2 = 'b5b819db249f8b0fe71ac2c2894e81adcc990e00de68743fe3699c379eafa98e';

export const word = (text: string) => Array.from(text, (char) => parseInt(char, 36));
export const range = (length: number) => [...Array(length).keys()];

/** Every board with up to `most` words, for k to 17, and a few with a larger k. */
export function boards(most: number) {
  const ks = [...range(16).map((i) => i + 2), 36, 37, 70, 256];
  return ks.flatMap((k) => range(13).flatMap((i) => (k ** (i + 1) <= most ? [{ n: i + 1, k }] : [])));
}

/** w₀, w₁, … by the greedy definition. */
export function greedyCycle(n: number, k: number, order = 'prefer-max') {
  const preferred = order === 'prefer-max' ? range(k).reverse() : range(k);
  const cycle: number[][] = [];
  const seen = new Set<string>();
  for (let tail = range(n - 1).map(() => preferred[k - 1]); ; tail = cycle.at(-1)!.slice(1)) {
    const start = String(tail);
    const symbol = preferred.find((s) => !seen.has(`${start} ${s}`));
    if (symbol === undefined) return cycle;
    cycle.push([...tail, symbol]);
    seen.add(`${start} ${symbol}`);
  }
}

export const greedySequence = (n: number, k: number, order?: string) => greedyCycle(n, k, order).map((w) => w[n - 1]);
export const greedyText = (n: number, k: number, order?: string) =>
  greedySequence(n, k, order)
    .map((symbol) => symbol.toString(36))
    .join('');

export const rotations = (w: readonly number[]) => w.map((_, i) => [...w.slice(i), ...w.slice(0, i)]);

export function compare(a: readonly number[], b: readonly number[]) {
  const at = a.findIndex((symbol, i) => symbol !== b[i]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
}

export function allWords(n: number, k: number): number[][] {
  return n === 0 ? [[]] : allWords(n - 1, k).flatMap((w) => range(k).map((s) => [...w, s]));
}

/** The Lyndon words whose length divides n, in lexicographic order. */
export function lyndonWords(n: number, k: number) {
  return range(n + 1)
    .filter((length) => n % length === 0)
    .flatMap((length) => allWords(length, k))
    .filter((w) =>
      rotations(w)
        .slice(1)
        .every((rotation) => compare(w, rotation) < 0),
    )
    .sort(compare);
}

export function seeded(seed: number) {
  let state = (seed * 2654435761 + 1) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
