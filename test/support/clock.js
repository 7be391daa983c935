// For `node --import`: makes Date.now run ahead by the milliseconds in the file that TEST_CLOCK names.
import { readFileSync } from 'node:fs';
import process from 'node:process';

const realNow = Date.now;
Date.now = () => realNow() + Number(readFileSync(process.env.TEST_CLOCK, 'utf8'));
