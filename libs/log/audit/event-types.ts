import { nearest } from '#config';
import type { IgnoredEvent, NetworkEvent } from '#core/engine';
import { NUMBER_EVENT_TYPES } from '#core/half-call';
import type { NetworkKind } from '#core/networks';
import { UnfitInput } from './log.ts';

const OF_ENGINE: Record<(NetworkEvent | IgnoredEvent)['type'], true> = {
  NetworkConfigured: true,
  MessageParked: true,
  MessageDiscarded: true,
  StationReset: true,
  RecordsTaken: true,
  LogExpired: true,
  OperatorActed: true,
  DatabaseReplaced: true,
  LogRestored: true,
  StationRejoined: true,
  PeerRejoined: true,
  PeerRestored: true,
  RestoreChecked: true,
  InputIgnored: true,
};

/** Every type of event that a network's log may have. */
export const eventTypesOf = ({ eventTypes }: NetworkKind): string[] => [
  ...eventTypes,
  ...NUMBER_EVENT_TYPES,
  ...Object.keys(OF_ENGINE),
];

/** Reads a list with commas. A misspelt type is refused: it would look like one that has never occurred. */
export function readEventTypes(kind: NetworkKind, list: string): string[] {
  const known = eventTypesOf(kind);
  return list.split(',').map((text) => {
    const typed = text.trim();
    const type = nearest(typed, known);
    if (type?.toLowerCase() === typed.toLowerCase()) return type;
    const hint = type ? `: did you mean ${type}?` : '';
    throw new UnfitInput(`This network has no event ${JSON.stringify(typed.slice(0, 64))}${hint}`);
  });
}
