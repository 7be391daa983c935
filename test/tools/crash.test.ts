import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { at, crash, find, type PatternName } from '../../src/index.js';
import { range } from '../support/oracle.js';
import { SPELLINGS, TEXTS, checkValues } from '../support/patterns.js';
import { runLine, viewOf } from '../support/tools.js';

const contentOf = async (line: string) => (await viewOf(line)).content;

it.each(Object.keys(TEXTS) as PatternName[])('lists the offset of values of %s in each spelling', async (pattern) => {
  for (const spelling of Object.keys(SPELLINGS)) await checkValues(pattern, spelling, 20);
});

it.each([
  ['386F4337', 'metasploit 2003'],
  ['37734236', 'metasploit 1340, radare2 19255'],
  ['vA7v', 'metasploit 652 reversed, radare2 8774 reversed, peda 12365 reversed'],
  ['B0oB', 'metasploit 1200 reversed, radare2 18545 reversed'],
  ['ADAA', 'radare2 8, peda 26, radare2 7 reversed, peda 25 reversed'],
  ['waagxaag', 'pwntools 688'],
  ['EIP: 8oC7', 'metasploit 2003 reversed'],
  ['3743 6f38', 'metasploit 2003'],
  ['37436F38', 'metasploit 2003 reversed'],
  ['946815799', 'metasploit 2003'],
  ['37 43 6f 38', 'metasploit 2003'],
  ["b'7Co8'", 'metasploit 2003'],
  ['L"7Co8"', 'metasploit 2003'],
  ['0x0038006f00430037', 'metasploit 2003 widened'],
  ['37 00 43 00 6f 00 38 00', 'metasploit 2003 widened'],
  ['7\\x00C\\x00o\\x008\\x00', 'metasploit 2003 widened'],
  ['7.C.o.8.', 'metasploit 2003 widened'],
  ['0x7ffff3d0: 0x37436f38 0x436f3943', 'metasploit 2003 reversed'],
  [TEXTS.metasploit.slice(2003, 2503), 'metasploit 2003'],
  [TEXTS.peda.slice(30, 60), 'peda 30'],
])('%s is at %s', async (value, expected) => {
  const { matches, offset } = await crash({ value });
  const found = matches.map(({ pattern, offset, reading }) =>
    [pattern, offset, reading.isReversed ? 'reversed' : [], reading.isWidened ? 'widened' : []].flat().join(' '),
  );
  expect(found.join(', ')).toBe(expected);
  expect(offset).toBe(matches[0].offset);
});

it('gives every offset of two characters that were widened to UTF-16', async () => {
  const offsets = Array.from(TEXTS.metasploit.matchAll(/3D/g), ({ index }) => BigInt(index));
  expect(await crash({ value: '0x00440033' })).toMatchObject({ pattern: 'metasploit', word: '3D', offsets });
  expect(await contentOf('/crash value:0x00440033')).toMatch(/`3D` is at offset `2351`, `2381` and 24 more[^]*UTF-16/);
});

it("takes a number for a register's value", async () => {
  expect((await crash({ value: 0x386f4337 })).offset).toBe(2003n);
  expect((await crash({ value: 0x6161616161616166n })).offset).toBe(40n);
});

// The two files of gdb on x86-64 are its real output. The others imitate their debugger.
it.each([
  ['gdb-x64', 'pwntools64', '[rsp] 72, rbp 64'],
  ['gdb-frame', 'metasploit', 'rip 72'],
  ['gdb-mipsel', 'pwntools', 'pc 516, ra 516, s0 504, s1 508, s8 512, bad 516'],
  ['gdb-mips', 'pwntools', 'pc 516, ra 516, s0 504, s1 508, s8 512, bad 516'],
  ['pwndbg-x64', 'pwntools64', '[rsp] 136, [rax] 0, rbp 128'],
  ['gef-arm', 'pwntools', 'pc 132, [r1] 0, r4 124, r11 128, [sp] 136'],
  ['windbg', 'metasploit', 'eip 1012, ecx 1012'],
  ['windbg-exchain', 'metasploit', '68423768 1012, 42366842 1008'],
  ['windbg-x64', 'metasploit', '[rsp] 72, rbx 56, rbp 64'],
  ['x64dbg', 'metasploit', 'eip 652, [ecx] 0, ebp 648, [esp] 656'],
  ['immunity-utf16', 'metasploit', 'eip 2411, [esp] 2413'],
  ['dmesg', 'pwntools', 'ip 140'],
  ['dmesg-arm64', 'pwntools64', 'pc 72, lr 72, x29 64, x20 88, x19 80'],
])('reads the dump %s', async (name, expectedPattern, expected) => {
  const value = readFileSync(new URL(`../fixtures/dumps/${name}.txt`, import.meta.url), 'utf8');
  const { pattern, registers, hasFiller } = await crash({ value });
  expect(registers!.map(({ name, offset }) => `${name} ${offset}`).join(', ')).toBe(expected);
  expect([pattern, hasFiller]).toEqual([expectedPattern, false]);
});

it.each([
  ['value:386F4337', /^## Offset `2003`\n`7Co8` .* Metasploit.*\n-# .*hex integer.*little-endian/],
  ['value:vA7v pattern:metasploit', /^## Offset `652`\n[^]*read as text, backward/],
  ['value:ADAA', /^## Offset `8` or `26`\n.*depends on which pattern[^]*Less likely: `7` in radare2 \(read backward/],
  ['value:test pattern:pwntools', /^## Offset `249520`[^]*a coincidence/],
  ['value:lr=0x62616165 pc=0x62616164', /^## Offsets\n```\npc {2}116\nlr {2}116\n```\n(?![^]*ARM)/],
  ['value:61616161', /^## Offset `0`[^]*may be filler/],
  ['value:eip=42424242 ebp=6f43366f', /ebp {2}1999[^]*eip is the byte `B`.*may be filler/],
  ['value:rip=401176 rbp=0x6161616161616169', /rbp {2}64[^]*`x\/gx \$rsp`/],
])('%s says %s', async (options, answer) => expect(await contentOf(`/crash ${options}`)).toMatch(answer));

it.each([
  ['value:41414141', /byte `A` \(0x41\).*filler's bytes[^]*`\/generate pattern:pwntools/],
  ['value:pc=0x41414140', /pc is the byte `A`.*filler's bytes/],
  ['value:AAAAAAAA', /filler's bytes/],
  ['value:0x90909090', /byte 0x90.*filler's bytes/],
  ['value:rip=401176 rsp=7ffe0010 "AAAAAAAAAAAA"', /\[rsp\] is the byte `A`/],
  ['value:deadbeef', /any of the patterns[^]*Check that the program was sent a pattern/],
  ['value:eax=00000000 eip=00000000', /any of the patterns/],
  ['value:test', /only more than 20,280 bytes[^]*`pattern:pwntools`, `test` is at offset `249520`/],
  ['value:386F4337 pattern:peda', /not in the pattern peda[^]*`pattern:metasploit`, `7Co8` is at offset `2003`/],
])('%s has no offset, and says %s', async (options, advice) => {
  const { tool, answer } = await runLine(`/crash ${options}`);
  expect(tool.fields!(answer)).toMatchObject({ offset: null, matches: [] });
  expect(await contentOf(`/crash ${options}`)).toMatch(advice);
});

it('believes eight bytes far into a pattern', async () => {
  const { word } = await at({ offset: 30_000, n: 8, alphabet: 'a-z', order: 'prefer-min' });
  expect(await crash({ value: word })).toMatchObject({ pattern: 'pwntools64', offset: 30_000n });
});

it('keeps the longest answers within a message', async () => {
  const dump = range(99).map((i) => `x${i}=${SPELLINGS['hex with 0x'](TEXTS.metasploit.slice(i * 8, i * 8 + 8))}`);
  for (const value of [dump.join(' '), 'AA', 'a', 'pc=0x00610060', TEXTS.pwntools.slice(0, 6000)])
    expect((await contentOf(`/crash value:${value}`)).length).toBeLessThan(1950);
});

describe('find', () => {
  it.each([
    ['386F4337', 1330098116, '`2003`'],
    ['37734236', 1011476, '`1340` or `19255`'],
    ['vA7v', 2698, '`652` or `8774` or `12365`'],
    ['ADAA', 2334, '`8` or `26`'],
    ['waagxaag', 270265086459, '`688`'],
  ])('takes %s for a word, and leads with both answers', async (word, offset, asCrash) => {
    expect((await find({ word })).offset).toBe(BigInt(offset));
    const lines = (await contentOf(`/find word:${word}`)).split('\n');
    expect(lines.slice(0, 2)).toEqual([`## Offset \`${offset}\``, `## Or crash offset ${asCrash}`]);
    expect(lines[3]).toContain(`\`/crash value:${word}\``);
  });

  it('leads with both answers if crash reads a value backward', async () =>
    expect(await contentOf('/find word:B0oB')).toMatch(/^## Offset `22262` or .*`1200`\n.*`\/crash value:B0oB`/));

  it.each(['386F4337 k:16', 'ADAA alphabet:A-D', 'ADAA order:pcr3', 'baaa n:5', 'test n:4', '0121', 'ab'])(
    'gives one answer for word:%s',
    async (options) => expect(await contentOf(`/find word:${options}`)).not.toContain('crash'),
  );

  it('takes a dash for a word only where the alphabet has one', async () => {
    for (const pattern of [undefined, 'peda'] as const)
      await expect(find({ word: '-', pattern })).rejects.toThrow('shiftbot crash -');
    expect((await find({ word: '-', alphabet: '+-' })).offset).toBe(0n);
  });
});
