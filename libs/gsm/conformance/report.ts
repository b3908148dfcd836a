import { aligned } from '#plain-text';
import type { StepResult, TestResult } from './run.ts';

function stepTable(steps: StepResult[]): string[] {
  const rows = steps.map(({ step, direction, message, comment, verdict, hex = '' }) => [
    String(step).padStart(4),
    direction,
    message,
    comment,
    verdict === 'inconclusive' ? 'not run' : verdict.toUpperCase(),
    hex,
  ]);
  return aligned([['Step', '', 'Message', 'Comments', 'Verdict', 'Octets'], ...rows]);
}

function conclusion({ id, verdict, preamble, steps }: TestResult): string {
  const failed = [...preamble, ...steps].find(({ reason }) => reason !== undefined);
  if (!failed) return `${id}: PASS`;
  const where =
    verdict === 'fail' ? `FAIL at step ${failed.step}` : 'INCONCLUSIVE, the initial conditions were not met';
  return `${id}: ${where}: ${failed.reason}`;
}

/** A verdict for each step, for each test requirement, and for the test. */
export function formatResult(result: TestResult): string {
  const requirements = result.requirements.map(({ text, steps, verdict }, index) => [
    `Requirement ${index + 1}`,
    verdict.toUpperCase(),
    `${text} (steps ${steps.join(', ')})`,
  ]);
  const body =
    result.verdict === 'inconclusive'
      ? ['Preamble', ...stepTable(result.preamble)]
      : [...stepTable(result.steps), '', ...aligned(requirements)];
  return [`${result.title} (${result.source}), handset ${result.subscriber}`, '', ...body, '', conclusion(result)].join(
    '\n',
  );
}
