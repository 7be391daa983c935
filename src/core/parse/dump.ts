// The values in what a debugger printed. One rule serves them all: a register's name, its value in hex, and perhaps what
// that value points to. Line ends do not count, as chat turns them into spaces.

export interface DumpValue {
  /** The register's name in lower case, if one stands before the value. */
  readonly name: string | undefined;
  /** Hex digits, after a 0x if one was printed. */
  readonly value: string;
  /** What it points to: the first characters of a string, or hex digits. */
  readonly text: string | undefined;
  readonly target: string | undefined;
}

/** eip, rsp, r11, x30, s0, pc and their like. */
const NAME = String.raw`[re][a-z]{2}|[rxwastv]\d\d?|n?ip|pc|lr|sp|fp|ra|ctr`;
/** The kernel's log may put a segment or brackets before the value: `RIP: 0010:0x…`, `pc : [<…>]`. */
const LABEL = String.raw`(?<name>${NAME})(?: ?[:=] ?| )(?:[\da-f]{4}:)?(?:\[<)?`;
const VALUE = String.raw`(?<value>0x[\da-f]{4,64}|[\da-f]{6,64})(?:h|u?l{0,2})\b`;
/** A symbol's name may come between an address and its arrow: `0x404060 (buffer) ◂— 'aaaa'`. */
const ARROW = String.raw`(?: [(<][\w.+@]+[)>])? ?(?:→|◂—|--?>|:)`;
/** Eight characters are what a return would take from the stack. */
const TEXT = String.raw`(?:${ARROW})? (?:\(b?|ASCII )?['"](?<text>[^'"\\]{1,8})`;
const TARGET = String.raw`${ARROW} 0x(?<target>[\da-f]{1,64})`;
const ENTRY = new RegExp(String.raw`\b(?:${LABEL})?${VALUE}(?:${TEXT}|${TARGET})?`, 'gi');

/** `line` has single spaces, and no separators between digits. */
export function valuesIn(line: string): DumpValue[] {
  return Array.from(line.matchAll(ENTRY), ({ groups }) => {
    const { name, value = '', text, target } = groups!;
    return { name: name?.toLowerCase(), value, text, target };
  });
}
