import { tidy } from './text.ts';

const GROUPED = /^\d+(?:(?: ?[-/:.*] ?| )\d+)*$/;

/** The runs of digits in an identity, a telephone number or the beginning of either. None in any other text. */
export function digitGroups(typed: string): string[] {
  const text = tidy(typed);
  return /[^\d +*/:.()-]/.test(text) ? [] : (text.match(/\d+/g) ?? []);
}

/**
 * `MCC-MNC-SSI` for `204/1337/3001`, `204 1337 3001` or an SSI alone, which is one of `network`. An IMSI loses its
 * grouping. Other text comes back tidied, for the network's rules to refuse: they also check the ranges.
 */
export function spellSubscriber(typed: string, { kind, network }: { kind: 'tetra' | 'gsm'; network?: string }): string {
  const text = tidy(typed);
  if (!GROUPED.test(text)) return text;
  const groups = digitGroups(text);
  if (kind === 'gsm') return groups.join('');
  const parts = groups.map((group) => group.replace(/^0+(?=\d)/, ''));
  if (parts.length === 1 && network !== undefined) return `${network}-${parts.join()}`;
  return parts.length === 3 ? parts.join('-') : text;
}
