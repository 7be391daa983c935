import { InputError, attempt, type Fix } from '../core/errors.js';
import { checkValues, type Given } from './options.js';
import { withSeed } from './sequence-options.js';
import type { Tool } from './tool.js';

/** Whether a tool accepts the given options once a fix is applied. Only such a fix is worth suggesting. */
export function fixWorks(tool: Tool, given: Given, fix: Fix): boolean {
  const input = attempt(() => tool.read(withSeed(checkValues(tool.options, { ...given, ...fix }))));
  return !(input instanceof InputError);
}
