import type { CaseReport, TestReport } from './test-report.js';

/** XML 1.0 has no way to write most control characters, so they become visible escapes. */
const escape = (text: string): string =>
  text
    .replace(
      /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
    .replace(/[<>&"]/g, (c) => `&#${c.charCodeAt(0)};`);

function element(name: string, attributes: Record<string, string | number>, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

const seconds = (cases: CaseReport[]): string =>
  (cases.reduce((sum, each) => sum + each.milliseconds, 0) / 1000).toFixed(3);

function totals(cases: CaseReport[]): Record<string, string | number> {
  const count = (outcome: string): number => cases.filter((each) => each.outcome === outcome).length;
  return {
    tests: cases.length,
    failures: count('failed'),
    errors: 0,
    skipped: count('skipped'),
    time: seconds(cases),
  };
}

function caseElement(result: CaseReport): string {
  const { suite, name, outcome, problems, logs } = result;
  const output = logs.map(({ device, message }) => `${device}: ${message}`).join('\n');
  const content = [
    outcome === 'failed'
      ? element('failure', { message: problems[0]?.split('\n')[0] ?? '' }, escape(problems.join('\n\n')))
      : '',
    outcome === 'skipped' ? element('skipped', {}) : '',
    output === '' ? '' : element('system-out', {}, escape(output)),
  ];
  return element('testcase', { classname: suite, name, time: seconds([result]) }, content.join(''));
}

/** A problem of the run appears as a failed case, so that no reader of the file takes the run for a success. */
export function junitXml({ cases, problems }: TestReport): string {
  const all = [
    ...cases,
    ...problems.map(({ message, logs }): CaseReport => ({
      suite: 'softbus',
      name: 'the test run',
      outcome: 'failed',
      milliseconds: 0,
      problems: [message],
      logs,
    })),
  ];
  const suites = [...new Set(all.map(({ suite }) => suite))].map((name) => {
    const own = all.filter(({ suite }) => suite === name);
    return element('testsuite', { name, ...totals(own) }, `\n${own.map(caseElement).join('\n')}\n`);
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', totals(all), `\n${suites.join('\n')}\n`)}\n`;
}
