import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './setup.js';

async function readRules() {
  const source = readFileSync(join(root, 'packages', 'protocol', 'apps', 'api-rules.ts'), 'utf8');
  const { code } = transformSync(source, { loader: 'ts' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** The text of docs/reference/api-levels.md. */
export async function apiLevelTable() {
  const { API_RULES, apiLevelOf } = await readRules();
  const rows = Object.values(API_RULES)
    .sort((a, b) => a.since - b.since)
    .map(({ since, says }) => `| ${since} | ${says} |\n`);
  return [
    '# API levels\n',
    '<!-- "npm run format" writes this page from packages/protocol/apps/api-rules.ts. -->\n',
    `Where OpenHarmony's releases differ, an app gets the behaviour of the API level that its project targets: \`targetSdkVersion\`, \`compileSdkVersion\` or \`compatibleSdkVersion\` in \`build-profile.json5\`, else the level in its manifest. A project that names none gets level ${apiLevelOf({})}, that of OpenHarmony 4.0. Every module and member is there at every level.\n`,
    '<!-- prettier-ignore -->',
    `| From level | Rule |\n| --- | --- |\n${rows.join('')}`,
  ].join('\n');
}
