/** Only text this short is likely to recur, as the lines of a file with one symbol on each do. */
const LONGEST = 32;
const MOST_ENTRIES = 1024;

/** Remembers what a pure function gave for its last argument, and for recent short ones. */
export function memoized<T>(compute: (text: string) => T): (text: string) => T {
  const short = new Map<string, T>();
  let last: { text: string; result: T } | undefined;
  return (text) => {
    if (text.length > LONGEST) return (last = last?.text === text ? last : { text, result: compute(text) }).result;
    let result = short.get(text);
    if (result === undefined) {
      if (short.size === MOST_ENTRIES) short.clear();
      short.set(text, (result = compute(text)));
    }
    return result;
  };
}
