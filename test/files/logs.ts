// Unedited logs of an experiment, each written after its program's own output. They have instructions, practice
// trials, pauses and answers round the trials that are to be checked.

type Log = (trials: string[], practice: string[]) => string | Uint8Array;
type Row = Record<string, unknown>;

/** Reaction times and answers, the same on every run. */
const noise = (i: number) => ((i + 3) * 7919 * (i + 11)) % 613;
const keyFor = (name: string) => (name.length % 2 ? 'f' : 'j');
const answer = (i: number) => (noise(i) % 2 ? 'f' : 'j');

function table(rows: Row[], delimiter = ',', absent = '') {
  const header = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: unknown) =>
    `${value as string}`.replace(/^.*[",].*$/, (text) => `"${text.replaceAll('"', '""')}"`);
  const cells = rows.map((row) => header.map((name) => cell(name in row ? row[name] : absent)));
  return [header, ...cells].map((row) => `${row.join(delimiter)}\r\n`).join('');
}

function psychoPy(column: string, participant: string, trials: string[], practice: string[]): Row[] {
  const inLoop = (loop: string) => (name: string, i: number) => ({
    [column]: name,
    corrAns: keyFor(name),
    [`${loop}.thisRepN`]: 0,
    [`${loop}.thisN`]: i,
    'trial.started': 5.1 + i * 1.75,
    'key_resp.keys': noise(i) % 9 ? answer(i) : 'None',
    'key_resp.corr': Math.min(noise(i) % 4, 1),
  });
  const main: Row[] = trials.map(inLoop('trials'));
  return [
    { [column]: '', 'instructions.started': 0.01 },
    ...practice.map(inLoop('practice')),
    ...main.toSpliced(trials.length >> 1, 0, { 'pause.started': 99.1 }),
    { 'thanks.started': 200.4 },
  ].map((row) => ({ ...row, participant, date: '2025-03-02_10h11.12.131', frameRate: 59.9 }));
}

/** With `isTimeline`, a trial's data goes on its fixation cross too, and each picture has a name of its own. */
function jsPsych(trials: string[], practice: string[], isTimeline = false): Row[] {
  const screen = (stimulus: string) => ({ stimulus, rt: 2100, response: ' ', trial_type: 'html-keyboard-response' });
  const inPhase = (phase: string) => (name: string, i: number) => [
    {
      ...screen('<div style="font-size:60px;">+</div>'),
      rt: null,
      response: null,
      task: 'fixation',
      ...(isTimeline && { phase, condition: name }),
    },
    {
      stimulus: `img/${name}${isTimeline ? i : ''}.png`,
      ...(isTimeline && { condition: name }),
      rt: 300 + noise(i),
      response: answer(i),
      trial_type: 'image-keyboard-response',
      task: 'response',
      phase,
    },
  ];
  return [
    { success: true, failed_images: '[]', trial_type: 'preload' },
    screen('<p>Welcome to the experiment. Press any key.</p>'),
    ...practice.flatMap(inPhase('practice')),
    screen('<p>Now the real thing.</p>'),
    ...trials.flatMap(inPhase('test')),
    screen('<p>Thank you, that was all.</p>'),
  ].map((row, i) => ({ ...row, trial_index: i, time_elapsed: i * 913 }));
}

function ePrime(trials: string[], practice: string[]): Row[] {
  const inList = (list: string) => (name: string, i: number) => ({
    [`${list}List`]: i + 1,
    Procedure: `${list}Proc`,
    Condition: name,
    Running: `${list}List`,
    'Target.ACC': noise(i) % 2,
    'Target.RT': 300 + noise(i),
    'Target.RESP': noise(i) % 7 ? answer(i) : '',
  });
  return [...practice.map(inList('Prac')), ...trials.map(inList('Trial'))];
}

const SESSION = { Experiment: 'Carry', SessionTime: '10:11:12', Subject: 7, Session: 1 };
const cellLines = (row: Row, indent = '') =>
  Object.entries(row).map(([name, value]) => `${indent}${name}: ${value as string}`);
const frame = (row: Row, level: number, indent = '\t'.repeat(level - 1)) => [
  `${indent}Level: ${level}`,
  `${indent}*** LogFrame Start ***`,
  ...cellLines(row, indent),
  `${indent}*** LogFrame End ***`,
];

export const LOGS: Record<string, Log> = {
  PsychoPy: (...all) => `\ufeff${table(psychoPy('category', '007', ...all))}`,
  'PsychoPy, two people': (...all) => table(['007', '008'].flatMap((who) => psychoPy('condition', who, ...all))),
  'jsPsych as CSV': (...all) => table(jsPsych(...all)),
  'jsPsych with a timeline': (...all) => table(jsPsych(...all, true)),
  'jsPsych as JSON': (...all) => JSON.stringify({ trials: jsPsych(...all) }),
  'E-Prime, exported': (...all) => {
    const rows = [{ Procedure: 'IntroProc' }, ...ePrime(...all)].map((row) => ({ ...SESSION, ...row }));
    return `C:\\Carry\\Carry-7-1.edat3\r\n${table(rows, '\t', 'NULL')}`;
  },
  "E-Prime's own text": (...all) => {
    const header = [
      '*** Header Start ***',
      'LevelName: Session',
      'LevelName: Block',
      ...cellLines(SESSION),
      '*** Header End ***',
    ];
    const clock = { 'Clock.Information': '<?xml version="1.0"?>\\n<Clock><Description dt="string"/></Clock>' };
    const lines = [...header, ...ePrime(...all).flatMap((row) => frame(row, 2)), ...frame({ ...SESSION, ...clock }, 1)];
    return Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, 'utf16le');
  },
  OpenSesame: (trials, practice) =>
    table(
      [...practice, ...trials].map((cue, i) => ({
        correct: noise(i) % 2,
        cue,
        practice: i < practice.length ? 'yes' : 'no',
        response: answer(i),
        subject_nr: 3,
      })),
    ),
};
