import { InvalidArgumentError } from 'commander';

export function fromZero(text: string): number {
  if (!/^\d{1,15}$/.test(text.trim())) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text.trim())) throw new InvalidArgumentError('Expected a whole number from 1.');
  return Number(text);
}

/** A call priority of TETRA. */
export function priority(text: string): number | 'emergency' {
  const typed = text.trim().toLowerCase();
  if (typed === 'emergency') return typed;
  if (!/^(\d|1[0-5])$/.test(typed)) throw new InvalidArgumentError('Expected 0 to 15, or emergency.');
  return Number(typed);
}

export function port(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Expected a port, 0 to 65535.');
  return Number(text);
}
