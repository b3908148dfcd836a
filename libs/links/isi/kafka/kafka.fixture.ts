import { randomUUID } from 'node:crypto';
import { configFrom } from '#config';
import { openKafka } from './open.ts';

/** A broker's settings as a server would read them, with topics of their own. */
export const optionsFor = ({ config }, changes = {}) =>
  configFrom({ network: '1-1', kafka: { ...config, topicPrefix: `test-${randomUUID()}`, ...changes } }).kafka;

/** A transport that keeps what it reports. */
export async function open(network, options) {
  const reported = [];
  return Object.assign(await openKafka(network, options, (problem) => reported.push(problem)), { reported });
}
