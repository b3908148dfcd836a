import { inCalls } from '../crowd.ts';
import { number, percentile } from '../figure.ts';
import { onSchedule } from '../load.ts';
import { record } from '../recording.ts';
import type { Part } from '../rig.ts';

export const latency: Part = async function* (rig) {
  const { air, pairs } = await inCalls(rig);
  const recorded = await record(air, pairs, rig.sizes.inFlight);
  const times = await onSchedule(recorded, rig.sizes, (pair) => pair.toggle());
  const measure = `Request to answer at ${number(rig.sizes.rate)} a second`;
  yield { measure: `${measure}: median`, value: percentile(times, 50), unit: 'ms' };
  yield { measure: `${measure}: 99th percentile`, value: percentile(times, 99), unit: 'ms', target: { under: 10 } };
  yield { measure: `${measure}: longest`, value: percentile(times, 100), unit: 'ms' };
};
