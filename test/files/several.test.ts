import { expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { describeVerification } from '../../src/tools/verify/describe.js';

const GOOD = '00010111';
const BAD = '00011100';
const columns = (...texts: string[]) => [...texts[0]].map((_, i) => texts.map((text) => text[i]).join()).join('\n');

it.each([
  ['lines', (a, b) => `${a}\n${b}\n`],
  ['numbered lines', (a, b) => `1. ${a}\n2. ${b}\n`],
  ['labelled lines', (a, b) => `# two tries\nn = 3\nfirst: ${a}\nsecond: ${b}\n`],
  ['lines labelled with their sizes', (a, b) => `B(2,3) = ${a}\nA(2,3) = ${b}\n`],
  ['CSV rows', (a, b) => `${[...a]}\n${[...b]}\n`],
  ['CSV rows with names', (a, b) => `who,t1,t2,t3,t4,t5,t6,t7,t8\nann,${[...a]}\nbob,${[...b]}\n`],
  ['CSV cells', (a, b) => `id,seq\nx,${a}\ny,${b}\n`],
  ['CSV cells with dashes', (a, b) => `id,seq\nx,${[...a].join('-')}\ny,${[...b].join('-')}\n`],
  ['CSV cells with bars', (a, b) => `id,seq\nx,${[...a].join('|')}\ny,${[...b].join('|')}\n`],
  ['CSV columns', (a, b) => `p1,p2\n${columns(a, b)}`],
  ['CSV columns without names', (a, b) => columns(a, b)],
  [
    'a long table',
    (a, b) =>
      `subject,cond\n${[...a].map((bit) => `A,${bit}\n`).join('')}${[...b].map((bit) => `B,${bit}\n`).join('')}`,
  ],
  ['nested arrays', (a, b) => `[[${[...a]}],[${[...b]}]]`],
  ['JSON lines', (a, b) => `[${[...a]}]\n[${[...b]}]\n`],
  ['JSON strings', (a, b) => JSON.stringify([a, b])],
  ['JSON fields', (a, b) => JSON.stringify({ n: 3, left: a, right: b })],
  ['variables', (a, b) => `a = [${[...a]}]\nb = [${[...b]}]\n`],
  ['variables with strings', (a, b) => `a = "${a}"\nb = "${b}"\n`],
  ['TOML tables', (a, b) => `[[run]]\nseq = "${a}"\n[[run]]\nseq = "${b}"\n`],
  ['fields with usual names', (a, b) => JSON.stringify({ sequence: [...a], sequence_2: [...b] })],
  ['YAML lists', (a, b) => `p1:\n- ${[...a].join('\n- ')}\np2:\n- ${[...b].join('\n- ')}\n`],
  ['assembly tables', (a, b) => `t1:\n .byte ${[...a]}\nt2:\n .byte ${[...b]}\n`],
  [
    'a survey with three header rows',
    (a, b) => `Id,Done,sequence\nResponse,Done,sequence\n{id},{done},{seq}\nR_1,True,${a}\nR_2,True,${b}\n`,
  ],
  ['a NumPy matrix', (a, b) => `[[${[...a].join(' ')}]\n [${[...b].join(' ')}]]\n`],
  ['a MATLAB matrix', (a, b) => `M = [${[...a].join(' ')}; ${[...b].join(' ')}];`],
  [
    'an R matrix',
    (a, b) => `    [,1] [,2] [,3] [,4] [,5] [,6] [,7] [,8]\n[1,] ${[...a].join(' ')}\n[2,] ${[...b].join(' ')}`,
  ],
  ['FASTA records', (a, b) => `>a\n${a}\n>b\n${b}\n`.replaceAll('0', 'A').replaceAll('1', 'T')],
  [
    'GenBank records',
    (a, b) =>
      `ORIGIN\n 1 ${a}\n//\nORIGIN\n 1 ${b}\n//\n`.replace(/(?<= 1 )\d+/g, (bits) =>
        bits.replace(/./g, (bit) => 'at'[Number(bit)]),
      ),
  ],
  ['a sentence', (a, b) => `Which is right, ${a} or ${b}?`],
] as [string, (a: string, b: string) => string][])('judges each of two sequences in %s', async (_, save) => {
  const valid = { valid: true, n: 3, k: 2 };
  expect(await verify(save(GOOD, '00011101'))).toMatchObject({ ...valid, sequences: [valid, valid] });
  expect(await verify(save(GOOD, BAD))).toMatchObject({
    valid: false,
    length: 16,
    sequences: [valid, { valid: false, n: 3, flaw: { offsets: [0, 6] } }],
  });
});

it.each([JSON.stringify({ p1: GOOD, p2: GOOD.slice(1) }), 'Digits: 0000100110101111\nLetters: AAAABAABBABABBB\n'])(
  'judges the sequence that is a symbol short in %j',
  async (text) => expect(await verify(text)).toMatchObject({ valid: false, sequenceCount: 2 }),
);

it('judges a short string, and not the alphabet beside it', async () =>
  expect(await verify('{"symbols":["A","B"],"output":"AAABABB"}')).toMatchObject({ valid: false, column: 'output' }));

it('parts a log by its first column, whatever that is called', async () => {
  const rows = ['AABACBBCC', 'CCBCABBAA'].flatMap((cues, who) => Array.from(cues, (cue) => `w${who},${cue}\n`));
  expect(await verify(`worker,condition\n${rows.join('')}`)).toMatchObject({ valid: true, sequenceCount: 2 });
});

it('judges labelled lines in different alphabets each by its own', async () =>
  expect(await verify('Digits: 0000100110101111\nLetters: AAAABAABBABABBBB\n')).toMatchObject({ valid: true, n: 4 }));

it('takes a long run of digits beside a list for a sequence, and not for one item', async () =>
  expect(await verify('[1, 1, 1, 0, 1, 0, 0, 0]\n11101000\n')).toMatchObject({ valid: true, sequenceCount: 2 }));

it('asks whether two lines in different alphabets are one sequence', () =>
  expect(verify(`${GOOD}\naaababbb\n`)).rejects.toMatchObject({ fix: { kind: 'rows' } }));

it('gives each sequence its own n and k', async () =>
  expect((await verify(`0011\n${GOOD}\n001021122\n`)).sequences).toMatchObject([
    { valid: true, n: 2, k: 2 },
    { valid: true, n: 3, k: 2 },
    { valid: true, n: 2, k: 3 },
  ]));

it('asks whether two full lines are one sequence, if only that would be valid', async () => {
  const text = '00001001\n10101111\n';
  await expect(verify(text)).rejects.toThrow(
    'As 2 sequences, one for each row, it is not valid. As one sequence of 16 symbols, it is valid',
  );
  expect(await verify(text, { kind: 'text' })).toMatchObject({ valid: true, n: 4, sequenceCount: 1 });
  expect(await verify(text, { kind: 'rows' })).toMatchObject({ valid: false, sequenceCount: 2 });
  expect(await verify('[[0,0,0,0],[1,0,0,1],[1,0,1,0],[1,1,1,1]]')).toMatchObject({ valid: true, n: 4 });
});

it('takes two full lines in groups for one wrapped sequence', async () =>
  expect(await verify('0000 1001\n1010 1111\n')).toMatchObject({ valid: true, n: 4, sequenceCount: 1 }));

it('takes a column that is valid beyond chance, and names it in the verdict', async () => {
  const log = (cues: string) => `trial,left,right\n${[...cues].map((cue, i) => `${i},${i % 2},${cue}\n`).join('')}`;
  expect(describeVerification(await verify(log('AABACADBBCBDCCDD')))).toMatch(/^Valid.*the column right, and not left/);
  await expect(verify(log('AABACBBCC'))).rejects.toMatchObject({ fix: { column: 'right' } });
  expect(await verify(log('AABACBBCB'))).toMatchObject({ valid: false, otherColumns: [expect.any(String)] });
});

it('says what pieces lack together, and where they first repeat', async () => {
  const { together } = await verify('>a\nAACAGATCC\n>b\nCGCTGGTTT\n', { n: 2 });
  expect(together).toMatchObject({ count: 16, distinct: 15, missing: '1', firstMissing: [[3, 0]] });
  expect(together?.repeats[0].places).toEqual([
    { sequence: 2, offset: 6 },
    { sequence: 2, offset: 7 },
  ]);
});

it('reads wrapped FASTA in either case, and an N as a stray', async () => {
  expect(await verify('>a one\naacagatc\nCGCTGGTT\n')).toMatchObject({ valid: true, alphabet: [...'ACGT'] });
  expect(await verify('>a\nAACAGATCNGCTGGTT\n')).toMatchObject({ flaw: { kind: 'stray', symbol: 'N', offset: 8 } });
});

it('reads a GenBank record', async () =>
  expect(await verify('LOCUS  X\nORIGIN\n        1 aacagatccg ctggtt\n//\n')).toMatchObject({ valid: true, n: 2 }));

const LONG = '0000100110101111';
const WORDS = ['000', '001', '010', '101', '011', '111', '110', '100'];
const copies = (text: string, count: number) => Array.from({ length: count }, () => text);

it.each([
  ['namedColumns', `p1,p2,p3,p4\n${columns(...copies(GOOD, 4))}`, 4],
  ['wordsOnLines', Array.from(LONG, (_, i) => (LONG + LONG).slice(i, i + 4)).join('\n'), 1],
  ['labelledRows', [...'abcd'].map((name) => `${name},${[...GOOD]}`).join('\n'), 4],
  ['fewFullRows', '0011\n0110\n', 2],
  ['fewFullColumns', columns(GOOD, '00011101'), 2],
  ['wrapped', '0000\n1001\n1010\n1111\n', 1],
  ['fullRows', copies(GOOD, 5).join('\n'), 5],
  ['fullColumns', columns(...copies('0000100110101111', 6)), 6],
  ['wordsInGroups', `${WORDS.slice(0, 4).join(' ')}\n${WORDS.slice(4).join(' ')}`, 1],
])('lays out rows by the case %s', async (_, text, sequenceCount) => {
  const result = await verify(text);
  expect([result.valid, result.sequenceCount, result.layouts]).toEqual([true, sequenceCount, undefined]);
});

it('offers the case rings as a rival, with partial', async () =>
  expect(await verify('[[0,0,0,1,0,1,1,1],[0,0,0,1,0,1,1,1]]', { partial: true, n: 2 })).toMatchObject({
    doubts: [{ fix: { kind: 'rows' } }],
  }));

const LONGER = '00000100011001010011101011011111';
const NAMED = [...LONG].map((bit) => ['red', 'green'][Number(bit)]);
const log = (header: string, row: (bit: string, i: number) => string, bits = LONG) =>
  `${header}\n${[...bits].map((bit, i) => `${row(bit, i)}\n`).join('')}`;

it.each([
  ['an answer', log('trial,target,response', (bit, i) => `${i},${bit},${i % 3 && 1}`), { column: 'target' }],
  ['the trial before', log('cond,prev_cond', (bit, i) => `${bit},${LONG[i - 1] ?? 'NA'}`), { column: 'cond' }],
  ['names of pictures', log('stimulus,kind', (bit, i) => `img${100 + i}.jpg,${bit}`), { column: 'kind' }],
  [
    "each person's group",
    log('sub,condition,cue', (bit, i) => `${i >> 4},${'xy'[i >> 4]},${bit}`, LONG + LONG),
    { column: 'cue' },
  ],
  ["R's names for columns", log('V1,V2,V3', (bit, i) => `${i},${'AB'[Number(bit)]},${500 + i * i}`), { column: 'V2' }],
  ['JSON in a cell', log('note,bit', (bit, i) => `${i ? 'ok' : '"{""at"": [102.0, 0.5]}"'},${bit}`), { column: 'bit' }],
  ['titles of blocks', log('trial,bit', (bit, i) => `${i === 8 ? 'Block 2,\n' : ''}${i},${bit}`), { length: 16 }],
  [
    'numbered titles in any language',
    log('trial,bit', (bit, i) => `${i % 8 === 0 ? `Durchgang ${i / 8 + 1},\n` : ''}${i},${bit}`),
    { length: 16 },
  ],
  [
    'numbered titles in a column',
    [...LONG].map((bit, i) => `${i % 6 === 0 ? `Serie ${i / 6 + 2}\n` : ''}${bit}\n`).join(''),
    { length: 16 },
  ],
  ['a header that comes again', log('trial,bit', (bit, i) => `${i},${bit}`).repeat(3), { sequenceCount: 3 }],
  [
    'blocks within people',
    log('sub,list,bit', (bit, i) => `${i >> 5},${(i >> 4) % 2},${bit}`, LONG.repeat(4)),
    { sequenceCount: 4 },
  ],
  ['a heading as wide as a name', log('condition', (bit) => ['congruent', 'incongruent'][Number(bit)]), { length: 16 }],
  ["a shell's prompt", `ann@lab:~/db$ ./debruijn 2 4\n${LONG}\nann@lab:~/db$\n`, { length: 16 }],
  ['commas at the ends of lines', `radix=2;\nvector=\n${[...LONG].join(',\n')};\n`, { length: 16 }],
  [
    'titles of halves',
    `First half\n${NAMED.slice(0, 7).join(' ')}\nSecond half\n${NAMED.slice(7).join(' ')}`,
    { length: 16 },
  ],
  [
    'dashes between names, two to a line',
    [...LONGER].map((bit, i) => ['red', 'green'][Number(bit)] + '-\n'[i % 2]).join(''),
    { length: 32 },
  ],
  ['a number beside an array', `MASK = 11110000\nseq = [${[...LONG]}]`, { length: 16 }],
  ['instructions between directives', `db ${[...LONG.slice(0, 8)]}\nalign 8\ndb ${[...LONG.slice(8)]}`, { length: 16 }],
  [
    'a design that is named after the answer',
    log('correct_side,word', (bit, i) => `${bit},w${i % 3}`, LONGER),
    { column: 'correct_side' },
  ],
  ['bytes of one array', 'uint8_t track[] = { 0b00000111, 0b01111100, 0b10110101, 0b00110001 };', { length: 32 }],
])('is not misled by %s', async (_, text, facts) =>
  expect(await verify(text)).toMatchObject({ valid: true, ...facts }),
);

it.each([
  ...['catch 0', 'Catch 1', 'rest 30 s', 'error: timeout', 'x: 1', '-'].map((line) => [line, 'a column', [...LONG]]),
  ...['catch 0', 'Catch 1', 'rest 30 s'].map((line) => [
    line,
    'a table',
    log('trial,bit', (bit, i) => `${i},${bit}`).split('\n'),
  ]),
  ...['catch 0', 'oops 0101', 'bob: 0011'].map((line) => [line, 'wrapped lines', LONG.match(/.{1,3}/g)]),
] as [string, string, string[]][])('does not take “%s” within %s for a title', async (line, _, lines) => {
  expect(await verify(lines.join('\n'))).toMatchObject({ valid: true });
  const outcome = await verify(lines.toSpliced(5, 0, line).join('\n')).catch((error) => error);
  expect(outcome.valid === false || outcome.name === 'InputError').toBe(true);
});

it('takes no valid column beside the same in other words with a stray', async () => {
  const text = log('kind,code', (bit, i) => `${i === 5 ? 'catch' : ['go', 'stop'][Number(bit)]},${bit}`, LONGER);
  expect(await verify(text)).toMatchObject({ valid: false });
});

it.each([
  ['a short second variable', `seq1 = [${[...LONG]}]\nseq2 = "00101"`],
  [
    'a short second array with no name',
    `orders = []\norders.append([${[...'2021122313001033']}])\norders.append([${[...'00102311']}])`,
  ],
  [
    'a second series with a stray and a remark',
    `${LONG}\n0000100x10101111 (the one that we used in the scanner last year)`,
  ],
  ['an EMBL entry', 'ID   X1; SV 1; linear; DNA\nXX\nSQ   Sequence 16 BP;\n     AAAACACCNA CCCCAC        16\n//\n'],
])('leaves no symbols out of %s', async (_, text) => expect(await verify(text)).toMatchObject({ valid: false }));

it('takes no date in a title for a series with a stray', async () =>
  expect(await verify('Made on 20241201 for the pilot\n001021122')).toMatchObject({ valid: true, length: 9 }));

it('keeps the short names among the values of one variable', async () => {
  const text = [...LONG].map((bit) => `[[trial]]\nemotion = "${['sad', 'happy'][Number(bit)]}"\n`).join('');
  expect(await verify(text)).toMatchObject({ valid: true, length: 16 });
});

it('reports a corrupt column, and not the one that splits its rows', async () => {
  const rows = [...'001021122001201122'].map(
    (symbol, i) => `${i < 9 ? 1 : 2};${['rot', 'blau', 'gelb'][Number(symbol)]}`,
  );
  expect(await verify(['VP;Farbe', ...rows].join('\n'))).toMatchObject({ valid: false, column: 'Farbe' });
});

it('refuses a list whose first symbol could be the value of a name', () =>
  expect(verify(`\\[\n  S = ${[...LONG].join('\\,')}\n\\]`)).rejects.toThrow('has “S” among its symbols'));

it('suggests no lines that would leave out a short row of a table', () =>
  expect(verify('Name,Sequence,Scale\na,AGGCCAACG,25nm\nb,GGCGA,25nm\n')).rejects.toMatchObject({
    name: 'InputError',
    fix: undefined,
  }));
