import { Stage } from '../support/stage.js';

/** The bot and worker that every suite of chat.test.ts talks to. */
export const stage = new Stage({ SHIFTBOT_CHALLENGE_SECONDS: 3 });
