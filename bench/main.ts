// `npm run bench` runs every part; `npm run bench -- load` runs one. docs/performance.md gives the methods.
import { cpus } from 'node:os';
import { core } from './core.js';
import { daily } from './daily.js';
import { delivery } from './delivery.js';
import { designs, generate } from './generate.js';
import { files } from './files.js';
import { growth } from './growth.js';
import { load } from './load.js';
import { rules } from './rules.js';
import { text } from './text.js';
import { kinds, verify } from './verify.js';

const PARTS: Record<string, () => Promise<void>> = {
  generate,
  designs,
  text,
  rules,
  growth,
  verify,
  kinds,
  files,
  core,
  delivery,
  load,
  daily,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!names.every((name) => name in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);

// Few users set this, and it adds a tenth of a second to each start of Node 20.
delete process.env.NODE_EXTRA_CA_CERTS;
console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`);
for (const name of names) await PARTS[name]!();
