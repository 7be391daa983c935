// Builds dist/shiftbot.html: src/web/index.html with its style and its script inside it.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';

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

/** The licence of each package whose code is in the page, since a copy of the page goes without the packages. */
function licencesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const texts = [...new Set(folders)].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : 'See its package for the licence.'}`;
  });
  // Two hyphens could end the comment that holds this text.
  return ['This page includes the following packages.', ...texts].join('\n\n').replace(/--+/g, '-');
}

/** Gives the page as esbuild gives its own files. */
export async function buildPage(esbuild) {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: ['src/web/main.ts', 'src/web/style.css'],
    outdir: 'dist',
    write: false,
    bundle: true,
    minify: true,
    metafile: true,
    legalComments: 'none',
    target: 'es2023',
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  // Either tag would change where an HTML parser takes the script to end.
  if (/<\/?script/i.test(script)) throw new Error("The page's script contains a script tag");
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script, style)}" />`,
    style: `<style>${style}</style>`,
    script: `<script id="script">${script}</script>`,
    licences: `<!-- ${licencesOf(metafile)} -->`,
  };
  const template = readFileSync('src/web/index.html', 'utf8');
  const html = template.replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);
  return { outputFiles: [{ path: resolve('dist/shiftbot.html'), contents: Buffer.from(html) }] };
}
