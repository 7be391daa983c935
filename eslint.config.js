import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The other folders of src/ that each may import. */
const MAY_IMPORT = {
  core: [],
  files: ['core'],
  pictures: ['core'],
  tools: ['core', 'files', 'pictures'],
  web: ['core', 'files', 'pictures', 'tools'],
  infra: ['core', 'files'],
  discord: ['core', 'pictures', 'tools', 'infra'],
  jobs: ['core', 'files', 'tools', 'infra', 'discord'],
  daily: ['core', 'infra', 'discord', 'jobs'],
  bot: ['core', 'tools', 'infra', 'discord', 'jobs', 'daily'],
  worker: ['core', 'files', 'pictures', 'tools', 'infra', 'discord', 'jobs', 'daily'],
  embedded: ['infra'],
  sandbox: ['infra'],
};

const importRules = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const others = [...Object.keys(MAY_IMPORT), 'cli'].filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${others.join('|')})/`, message: 'See docs/architecture.md.' }];
  if (folder === 'web') patterns.push({ regex: '^(?!\\.)', message: 'The page holds the library and nothing else.' });
  if (['core', 'files'].includes(folder))
    patterns.push({ regex: '^(?!\\.|(papaparse|fflate|read-excel-file/universal)$)', message: 'It does no I/O.' });
  if (folder === 'files')
    patterns.push({ regex: 'core/verify/', message: 'What is read must not depend on whether it would be valid.' });
  if (['worker', 'jobs', 'daily', 'discord'].includes(folder))
    patterns.push({ regex: '^discord\\.js$', message: 'Workers load the REST client alone.' });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', 'coverage', 'shiftbot-data'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/{core,files}/**'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'console', 'fetch'] },
  },
  importRules,
);
