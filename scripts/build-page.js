// Builds dist/shiftbot.html: src/web/index.html with its style and its script inside it.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The page may run its own script and style and start its own worker. It may make no request. */
const policyFor = (script, style) =>
  [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'worker-src blob:',
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');

/** Gives the page as esbuild gives its own files. */
export async function buildPage(esbuild) {
  const { outputFiles } = await esbuild.build({
    entryPoints: ['src/web/main.ts', 'src/web/style.css'],
    outdir: 'dist',
    write: false,
    bundle: true,
    minify: true,
    target: 'es2023',
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  // Either tag would change where an HTML parser takes the script to end.
  if (/<\/?script/i.test(script)) throw new Error("The page's script contains a script tag");
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script, style)}" />`,
    style: `<style>${style}</style>`,
    script: `<script id="script">${script}</script>`,
  };
  const template = readFileSync('src/web/index.html', 'utf8');
  const html = template.replace(/<!-- (policy|style|script) -->/g, (_, name) => parts[name]);
  return { outputFiles: [{ path: resolve('dist/shiftbot.html'), contents: Buffer.from(html) }] };
}
