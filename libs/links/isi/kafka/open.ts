import type { Transport } from '../transport.ts';
import type { KafkaOptions } from './options.ts';

/** Returns without waiting for the broker. kafkajs is loaded here, so that a network without one never pays for it. */
export async function openKafka(
  network: string,
  options: KafkaOptions,
  onProblem: (problem: string) => void,
): Promise<Transport> {
  const { KafkaTransport } = await import('./transport.ts');
  return KafkaTransport.open(network, options, onProblem);
}
