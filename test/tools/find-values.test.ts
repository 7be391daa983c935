import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { find, generate, type PatternName } from '../../src/index.js';
import { range } from '../support/oracle.js';
import { LENGTH, TEXTS } from '../support/patterns.js';
import { runLine, viewOf } from '../support/tools.js';

async function textOf(options: string) {
  const { content, why } = await viewOf(`/find ${options}`);
  return `${content}
${why}`;
}
const made = (pattern: PatternName, length: number) =>
  String(Buffer.concat([...generate({ pattern, length: BigInt(length) })]));

describe.each(Object.entries(TEXTS) as [PatternName, string][])('%s', (pattern, text) => {
  it('is made byte for byte', () => expect(made(pattern, LENGTH)).toBe(`${text}\n`));

  it('gives the offset of 1,000 registers, and unasked never leaves the right one out', async () => {
    const size = pattern === 'pwntools64' ? 8 : 4;
    for (const [i, at] of fc.sample(fc.nat(LENGTH - size), 1000).entries()) {
      const word = `0x${Buffer.from(text.slice(at, at + size))
        .reverse()
        .toString('hex')}`;
      expect((await find({ word, pattern })).offset).toBe(BigInt(at));
      if (i % 5 > 0) continue;
      const { elsewhere = [], ...first } = await find({ word });
      expect([first, ...elsewhere].find((each) => each.pattern === pattern)?.offset, word).toBe(BigInt(at));
    }
  });
});

it("Metasploit's pattern starts again", () => expect(made('metasploit', LENGTH + 6)).toMatch(/Zz8Zz9Aa0Aa1\n$/));

it.each([
  ['0x386F4337', 'metasploit 2003'],
  ['0x35724134', 'metasploit 524, radare2 8034'],
  ['Aa0A', 'metasploit 0, radare2 4939, peda 2653'],
  ['0x41414641', 'radare2 14, peda 44'],
  ['0x413b4141', 'peda 28'],
  ['0x6141397a', 'metasploit 20278'],
  ['AA%A', 'peda 1'],
  ['0x6161616c', 'pwntools 44, pwntools64 88'],
  ['0x6161616161616166', 'pwntools64 40'],
  ['0x000a616161616166', 'pwntools64 40'],
  ['0x00007fff00616166', 'pwntools 20, pwntools64 40'],
  ['0x00007fff61616162', 'pwntools 4'],
  ['0n1633771884', 'pwntools 44, pwntools64 88'],
  ['61616161`6161616a', 'pwntools64 72'],
  ['66 61 61 62', 'pwntools 120'],
  ['0xffffd0a0: 0x6161616b 0x6161616c', 'pwntools 40'],
  ["0x62616166 ('faab')", 'pwntools 120'],
  ['0x62616166 in ?? ()', 'pwntools 120'],
  ['Access violation when executing [386F4337]', 'metasploit 2003'],
])('%s is in %s', async (word, expected) => {
  const { elsewhere = [], ...first } = await find({ word });
  expect([first, ...elsewhere].map(({ pattern, offset }) => `${pattern} ${offset}`).join(', ')).toBe(expected);
});

it.each([
  ['gdb', 'eax 0x0 0\nebp 0x62616165 0x62616165\neip 0x62616166 0x62616166', 'eip 120, ebp 116'],
  ['gdb', '(gdb) x/gx $rsp\n0x7fffffffe0a8:\t0x3562413462413362', '[rsp] 40'],
  [
    'pwndbg',
    "*RAX 0x404060 (name) ◂— 'baaaaaaacaaa'\n*RBP 0x6161616161616165 ('eaaaaaaa')\n" +
      "*RSP 0x7fffffffe0a8 ◂— 'faaaaaaagaaaaaaa'\n*RIP 0x401176 (main+32) ◂— ret\n" +
      "00:0000│ rsp 0x7fffffffe0a8 ◂— 'faaaaaaagaaaaaaa'\n01:0008│ 0x7fffffffe0b0 ◂— 'gaaaaaaa'",
    '[rax] 8, rbp 32, [rsp] 40',
  ],
  [
    'GEF',
    '$esp : 0xffffd100  →  0x6161616d ("maaa"?)\n$eip : 0x6161616c ("laaa"?)\n$cs: 0x0023\n' +
      '0xffffd100│+0x0000: 0x6161616d ← $esp\n0xffffd104│+0x0004: 0x6161616e',
    'eip 44, [esp] 48',
  ],
  [
    'PEDA',
    `ECX: 0xffffd0f0 --> 0x417941 ('AyA')\nESP: 0xffffd000 ("AA;AA)AAE")\nEIP: 0x44414128 ('(AAD')`,
    'eip 24, [esp] 28',
  ],
  ['lldb', '  fp = 0x6161616161616163\n  lr = 0x6161616161616164\n  sp = 0x000000016fdff2a0', 'fp 16, lr 24'],
  [
    'WinDbg',
    'eax=00000000 ebx=61616167 edx=00401000\neip=6161616e esp=0019f000 ebp=6161616d iopl=0',
    'eip 52, ebx 24, ebp 48',
  ],
  ['WinDbg', 'rbx=61616161`61616163 rip=00007ff6`12341000', 'rbx 16'],
  ['x64dbg', 'ESP : 0019FF00     "Ab1Ab2Ab3"\nEDI : 00000041     \'A\'\nEIP : 30624139', 'eip 29, [esp] 33'],
  ['Immunity', 'ESI 00414148 app.00414148\nESP 00B7FA0C ASCII "Co9Cp0Cp1"\nEIP 386F4337', 'eip 2003, [esp] 2007'],
  [
    'the kernel',
    '[ 9.1] RIP: 0010:0x616161616161616e\n[ 9.1] RSP: 0018:ffffc90000123f38 R08: 616161616161616b',
    'rip 104, r08 80',
  ],
  ['the kernel', 'a.out[77]: segfault at 62616166 ip 0000000062616166 sp 00000000ffba0000 error 14', 'ip 120'],
  [
    'the kernel on ARM',
    'ip : 62616163  fp : 62616165\npc : [<62616167>]    lr : [<c0012345>]',
    'pc 124, ip 108, fp 116',
  ],
])('reads a dump of %s, with or without its line ends (%#)', async (_, dump, expected) => {
  for (const word of [dump, dump.replaceAll('\n', ' ')]) {
    const { registers } = await find({ word });
    expect(registers!.map(({ name, offset }) => `${name} ${offset}`).join(', ')).toBe(expected);
  }
});

it('lets the registers together settle which pattern it was', async () => {
  expect(await find({ word: 'eip=41414641' })).toMatchObject({ pattern: 'radare2', elsewhere: [{ pattern: 'peda' }] });
  const settled = await find({ word: 'eip=41414641 ebp=41412941' });
  expect([settled.pattern, settled.offset, settled.elsewhere]).toEqual(['peda', 44n, undefined]);
});

it.each([
  [
    'word:0x41414641',
    /^## Offset `14` or `44`\n.*depends on which pattern.*\n.*`pattern:radare2`.*`14`.\n.*`pattern:peda`.*`44`/,
  ],
  ['word:0x41414641 pattern:peda', /^## Offset `44`\n`AFAA` starts that many bytes into the pattern of PEDA\./],
  ['word:0x6161616c', /^## Offset `44`\n.*[^]*Less likely: `88`, .* in pwntools64; `41` in pwntools \(big-endian/],
  ['word:faab pattern:pwntools', /Offset `120`/],
  ['word:0x6161616c n:8', /Offset `88`[^]*only its first offset/],
  ['word:0x0a61616c', /`44`[^]*1 byte did not count/],
  ['word:0x62616166', new RegExp(`${TEXTS.pwntools.indexOf('baaf')}. in pwntools .big-endian`)],
  ['word:0x74736574 n:4', /`249520`[^]*a coincidence/],
  ['word:$pc : 0x6161616c61616168', /Offset `40`[^]*ARM and PowerPC.*fits only with them set/],
  ['word:pc 0x62616164', /Offset `112`[^]*ARM and PowerPC.*may be\*\* 112 or 116 or 120 or 124/],
  ['word:ebp=6161616d eip=6161616e alphabet:a-z n:4 order:prefer-min', /```\neip {2}52\nebp {2}48\n```/],
])('%s says %s', async (options, answer) => expect(await textOf(options)).toMatch(answer));

it('warns of low bits only for a pc', async () => expect(await textOf('word:eip 0x62616164')).not.toContain('ARM'));

it.each([
  ['/find word:0xdeadbeef', 'in none of the patterns', undefined],
  ['/find word:eax=00414148 eip=56555572', 'in none of the patterns', undefined],
  ['/find word:0x6867666564636261', 'too large to be likely', { pattern: 'pwntools64' }],
  ['/find word:0x386F4337 pattern:peda', 'that I tried: peda', { pattern: 'metasploit' }],
  ['/find word:0x6161616c pattern:pwntools n:5', 'n: the pattern pwntools is a fixed', { n: undefined }],
  ['/find word:eip=61616162 ebp=61616163 alphabet:abc', 'bytes (eip: “baaa”), or bytes (ebp', undefined],
  ['/find word:01 pattern:peda in:a.txt', 'the file holds another', undefined],
  ['/generate pattern:peda order:pcr3', 'order: the pattern peda is a fixed', { order: undefined }],
])('refuses %s', async (line, cause, fix) => {
  await expect(runLine(line)).rejects.toMatchObject({ message: expect.stringContaining(cause), fix });
});

it('keeps a dump of many registers within a message', async () => {
  const dump = range(99).map(
    (i) =>
      `x${i}=0x${Buffer.from(TEXTS.metasploit.slice(i * 8, i * 8 + 8))
        .reverse()
        .toString('hex')}`,
  );
  expect((await viewOf(`/find word:${dump.join(' ')}`)).content.length).toBeLessThan(1950);
  expect((await find({ word: dump.join(' ') })).registers).toHaveLength(99);
});
