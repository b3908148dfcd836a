import type { AirRecord } from '#log/capture';
import type { Device } from './device.ts';
import { Failure, Simulator } from './simulator.ts';
import type { Step, TestCase } from './steps.ts';

/** `inconclusive`: the test did not get that far. */
type Verdict = 'pass' | 'fail' | 'inconclusive';

export interface StepResult extends Omit<Step, 'play'> {
  step: number;
  verdict: Verdict;
  /** The message that was sent or received. */
  hex?: string;
  reason?: string;
}

export interface TestResult extends Pick<TestCase, 'id' | 'title' | 'source'> {
  subscriber: string;
  verdict: Verdict;
  preamble: StepResult[];
  steps: StepResult[];
  requirements: { text: string; steps: number[]; verdict: Verdict }[];
  air: AirRecord[];
}

async function play(simulator: Simulator, step: Step): Promise<Pick<StepResult, 'verdict' | 'hex' | 'reason'>> {
  const recorded = simulator.judged.length;
  try {
    await step.play(simulator);
    return { verdict: 'pass', hex: simulator.judged[recorded] };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { verdict: 'fail', hex: simulator.judged[recorded], reason: error.message };
  }
}

/** Stops at the first failure: after it, the handset's state is not known. */
async function playAll(simulator: Simulator, steps: Step[], going: boolean): Promise<StepResult[]> {
  const results: StepResult[] = [];
  for (const step of steps) {
    const { direction, message, comment } = step;
    const outcome: Pick<StepResult, 'verdict'> = going ? await play(simulator, step) : { verdict: 'inconclusive' };
    results.push({ step: results.length + 1, direction, message, comment, ...outcome });
    going = outcome.verdict === 'pass';
  }
  return results;
}

function verdictOf(steps: StepResult[]): Verdict {
  if (steps.some(({ verdict }) => verdict === 'fail')) return 'fail';
  return steps.every(({ verdict }) => verdict === 'pass') ? 'pass' : 'inconclusive';
}

/** Plays the system simulator's part. A handset that never reaches the initial conditions is not judged. */
export async function runTest(test: TestCase, device: Device): Promise<TestResult> {
  const simulator = new Simulator(device);
  const preamble = await playAll(simulator, test.preamble, true);
  const steps = await playAll(simulator, test.steps, verdictOf(preamble) === 'pass');
  await simulator.clear();
  const requirements = test.requirements.map((requirement) => ({
    ...requirement,
    verdict: verdictOf(steps.filter(({ step }) => requirement.steps.includes(step))),
  }));
  const { id, title, source } = test;
  const { subscriber } = device;
  return {
    id,
    title,
    source,
    subscriber,
    verdict: verdictOf(steps),
    preamble,
    steps,
    requirements,
    air: simulator.air,
  };
}
