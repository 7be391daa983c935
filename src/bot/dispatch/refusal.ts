import type { Fix } from '../../core/errors.js';

/** A request that will not be carried out. The message is Discord markup, and is shown privately. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** What to try instead: changes to the options, or a whole command. By default, the command's example. */
    readonly fix?: Fix | string,
  ) {
    super(message);
  }
}
