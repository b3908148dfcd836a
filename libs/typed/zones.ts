import { FixedOffsetZone, Info, SystemZone, type Zone } from 'luxon';
import { Unreadable } from './text.ts';

/** The zone at the end of a time. Abbreviations are not taken: IST is three different zones. */
export function zoneNamed(name: string): Zone | undefined {
  if (/^(z|utc|gmt)$/i.test(name)) return FixedOffsetZone.utcInstance;
  const offset = /^(?:utc|gmt)?([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/i.exec(name);
  if (offset) return FixedOffsetZone.parseSpecifier(`UTC${offset[1]}${offset[2]}:${offset[3] ?? '00'}`);
  return name.includes('/') && Info.isValidIANAZone(name) ? Info.normalizeZone(name) : undefined;
}

/** The zone of times that have none. Without a name it is the machine's. */
export function homeZone(name?: string): Zone {
  const zone = name === undefined ? SystemZone.instance : (zoneNamed(name) ?? Info.normalizeZone(name));
  if (!zone.isValid) throw new Unreadable(`"${name}" is not a time zone: give one like Europe/Berlin, UTC or +01:00`);
  return zone;
}
