// Finds the values in what a debugger printed. One rule covers nearly every debugger: a register's name, its value in
// hex, and perhaps what that value points to. Line ends are ignored, because chat turns them into spaces.

export interface DumpValue {
  /** The register's name in lower case, if one stands before the value. */
  readonly name: string | undefined;
  /** Hex digits, after a 0x if one was printed. */
  readonly value: string;
  /** The first characters of the string that the value points to. */
  readonly text?: string | undefined;
  /** The hex digits of the number that the value points to. */
  readonly target?: string | undefined;
}

/** eip, rsp, r11, x30, s0, pc and their like. */
const NAME = String.raw`[re][a-z]{2}|[rxwastv]\d\d?|n?ip|pc|lr|sp|fp|ra|ctr`;
/** The kernel's log may put a segment or brackets before the value: `RIP: 0010:0x…`, `pc : [<…>]`. */
const LABEL = String.raw`(?<name>${NAME})(?: ?[:=] ?| )(?:[\da-f]{4}:)?(?:\[<)?`;
const VALUE = String.raw`(?<value>0x[\da-f]{4,64}|[\da-f]{6,64})(?:h|u?l{0,2})\b`;
/** A symbol's name may come between an address and its arrow: `0x404060 (buffer) ◂— 'aaaa'`. */
const ARROW = String.raw`(?: [(<][\w.+@]+[)>])? ?(?:→|◂—|--?>|:)`;
/** Eight characters are what a return would take from the stack. Immunity and x64dbg mark UTF-16 with UNICODE and L. */
const TEXT = String.raw`(?:${ARROW})? (?:\(b?|ASCII |UNICODE |L)?['"](?<text>[^'"\\]{1,8})`;
const TARGET = String.raw`${ARROW} 0x(?<target>[\da-f]{1,64})`;
/** WinDbg puts only a space between an address and the memory there. */
const NEXT = String.raw`(?= (?<next>[\da-f]{8,16})\b)`;
const ENTRY = new RegExp(String.raw`\b(?:${LABEL})?${VALUE}(?:${TEXT}|${TARGET}|${NEXT}|)`, 'gi');

const STACK_POINTER = /^[er]?sp$/;

const MIPS_NAME = String.raw`zero|at|[vatsk]\d|[gsf]p|ra|sr|status|lo|hi|bad|badvaddr|cause|pc`;
/** For MIPS, gdb prints a row of names and then a row of values, which may start with a label such as `R16`. */
const MIPS_ROW = new RegExp(String.raw`\b((?:(?:${MIPS_NAME}) ){2,8})(?:R\d\d? )?((?:[\da-f]{8,16}\b ?){2,8})`, 'g');

type Entry = DumpValue & { readonly next?: string | undefined };

const addressOf = ({ value }: DumpValue): string => value.toLowerCase().replace(/^(?:0x)?0*/, '');

/** Gives the stack pointer the memory that the dump shows at its address, as after `x/gx $rsp` or `dd esp`. */
function withStack(register: DumpValue, memory: ReadonlyMap<string, Entry>): DumpValue {
  if (!STACK_POINTER.test(register.name ?? '') || (register.text ?? register.target)) return register;
  const top = memory.get(addressOf(register));
  return top ? { ...register, text: top.text, target: top.target ?? top.next } : register;
}

/** `line` has single spaces, and no separators between digits. */
export function valuesIn(line: string): DumpValue[] {
  const inTables: DumpValue[] = [];
  const rest = line.replace(MIPS_ROW, (row, heading: string, cells: string) => {
    const [names, values] = [heading.trim().split(' '), cells.trim().split(' ')];
    if (names.length !== values.length) return row;
    inTables.push(...names.map((name, i) => ({ name, value: values[i]! })));
    return '';
  });
  const labelled = Array.from(rest.matchAll(ENTRY), ({ groups }): Entry => {
    const { name, value = '', text, target, next } = groups!;
    return { name: name?.toLowerCase(), value, text, target, next };
  });
  const showingMemory = labelled.filter(({ text, target, next }) => text ?? target ?? next);
  const memory = new Map(showingMemory.reverse().map((entry) => [addressOf(entry), entry]));
  return [...inTables, ...labelled].map((value) => withStack(value, memory));
}
