import type { Tool } from './tool.js';

/**
 * Every tool, in the order that `--help` lists them. Each is imported only when it is needed, so that the command line
 * starts quickly.
 */
export const TOOLS: Readonly<Record<string, () => Promise<Tool>>> = {
  shift: async () => (await import('./shift.js')).shift,
  find: async () => (await import('./find/index.js')).find,
  crash: async () => (await import('./crash/index.js')).crash,
  at: async () => (await import('./at.js')).at,
  generate: async () => (await import('./generate.js')).generate,
  verify: async () => (await import('./verify/index.js')).verify,
  draw: async () => (await import('./draw.js')).draw,
};

export const loadTools = (): Promise<Tool[]> => Promise.all(Object.values(TOOLS).map((load) => load()));
