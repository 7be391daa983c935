// A bot, a worker and Redis take seconds to start, so the suites that only chat with them share one of each.
import { afterAll, beforeAll, describe } from 'vitest';
import { stage } from './stage.js';

beforeAll(() => stage.start('embedded', 'bot', 'worker'));
afterAll(() => stage.stop());

describe('games', async () => void (await import('./games/games.suite.js')));
describe('training', async () => void (await import('./games/train.suite.js')));
describe('the ring puzzle', async () => void (await import('./games/ring.suite.js')));
describe('the ring tables', async () => void (await import('../daily/tables.suite.js')));
describe('the daily post', async () => void (await import('../daily/post.suite.js')));
describe('tools', async () => void (await import('./tools.suite.js')));
describe('the Verify menu', async () => void (await import('./verify-menu.suite.js')));
