/** Returns numbers from 0 up to 1, as `Math.random` does. */
export type Random = () => number;

export const below = (limit: number, random: Random): number => Math.floor(random() * limit);
export const pick = <T>(items: readonly T[], random: Random): T => items[below(items.length, random)]!;
