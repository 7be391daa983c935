import { ccr1 } from './ccr1.js';
import { ccr2 } from './ccr2.js';
import { ccr3 } from './ccr3.js';
import type { Construction } from './construction.js';
import { grandmama } from './grandmama.js';
import { lfsr } from './lfsr.js';
import { pcr3 } from './pcr3.js';
import { pcr4 } from './pcr4.js';
import { preferMax } from './prefer-max.js';
import { preferMin } from './prefer-min.js';
import { preferOpposite } from './prefer-opposite.js';
import { preferSame } from './prefer-same.js';
import { random } from './random.js';

/**
 * Every value of the option `order`, with the default first. To add one, write a file in this folder and list it here.
 */
export const CONSTRUCTIONS = {
  'prefer-max': preferMax,
  'prefer-min': preferMin,
  grandmama,
  pcr3,
  pcr4,
  ccr1,
  ccr2,
  ccr3,
  'prefer-same': preferSame,
  'prefer-opposite': preferOpposite,
  lfsr,
  random,
} as const satisfies Record<string, Construction>;

export type Order = keyof typeof CONSTRUCTIONS;
export const ORDERS = Object.keys(CONSTRUCTIONS) as [Order, ...Order[]];
