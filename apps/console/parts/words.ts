export const count = (value: number): string => value.toLocaleString('en');

export const counted = (many: number, noun: string): string => `${count(many)} ${noun}${many === 1 ? '' : 's'}`;

/** `maxHeldReached` as `max held reached`. */
export const spaced = (name: string): string =>
  name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

export const isRefusal = (type: string): boolean => type.endsWith('Refused');

export function whereabouts({ area, visiting }: { area: number | null; visiting: string | null }): string {
  if (area !== null) return `Area ${area}`;
  return visiting ? `Away in ${visiting}` : 'Not registered';
}

/** The API gives a clause of SS-HOLD without the name of its standard. */
export const cited = (clause?: string): string | undefined =>
  clause?.replace(/^[1-9]\d*\.[\d.]+/, 'EN 300 392-12-12 $&');
