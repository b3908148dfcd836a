import { renderText } from '#log/ladder';
import { printable } from '#plain-text';
import type { Result } from './play/play.ts';

/** Where a story failed, what was expected and what came. */
export function explainFailure({ file, failure }: Result): string {
  if (!failure) return '';
  const { line, step, expectation, reason, came } = failure;
  const rows = (label: string, texts: string[]) =>
    texts.map((text, i) => `  ${(i === 0 ? label : '').padEnd(10)}${text}`);
  return [
    `${file}${line === undefined ? '' : `:${line}`}: ${reason}`,
    ...rows(expectation ? 'expected' : 'step', [step]),
    ...rows(expectation ? 'came' : 'has', came),
  ]
    .map(printable)
    .join('\n');
}

/** XML 1.0 has no way to write most control characters, and `printable` has replaced them. */
const escape = (text: string) =>
  text.replace(/[<>&"\uFFFE\uFFFF]/g, (c) => (c < '\uFFFE' ? `&#${c.charCodeAt(0)};` : '?'));
const attribute = (text: string) => escape(printable(text));

function testCase(result: Result & { seconds: number }): string {
  const { file, title, failure, ladder, seconds } = result;
  const place = `classname="${attribute(file)}" file="${attribute(file)}"`;
  const message = failure && attribute(`${failure.reason}: ${failure.step}`);
  return [
    `    <testcase name="${attribute(title)}" ${place} time="${seconds.toFixed(3)}">`,
    ...(message ? [`      <failure message="${message}">${escape(explainFailure(result))}</failure>`] : []),
    `      <system-out>${escape(renderText(ladder))}</system-out>`,
    '    </testcase>',
  ].join('\n');
}

/** One test case a story, with its ladder as output. */
export function junitReport(results: (Result & { seconds: number })[]): string {
  const failures = results.filter(({ failure }) => failure).length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  const totals = `tests="${results.length}" failures="${failures}" errors="0" time="${seconds.toFixed(3)}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="swmi run" ${totals}>`,
    ...results.map(testCase),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
