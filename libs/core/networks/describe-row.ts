import { FIRST_RELEASE, networkEvent, type Row, type Rules } from '#core/engine';

/** A row's event in plain words, the engine's own events too. */
export function describeRow(rules: Rules, row: Pick<Row, 'subscriber' | 'event'>): { text: string; clause?: string } {
  const event = networkEvent(row);
  switch (event?.type) {
    case 'NetworkConfigured':
      if (event.reloaded) return { text: `${event.settings.network} goes on with these settings` };
      return {
        text: `${event.settings.network} started with these settings, on release ${event.release ?? FIRST_RELEASE}`,
      };
    case 'MessageParked':
      return { text: `A message for ${event.subscriber} was parked: ${event.reason}` };
    case 'MessageDiscarded':
      return { text: `${event.by} discarded the message parked at position ${event.parked}` };
    case 'StationReset': {
      const where = event.areas ? ` in area ${event.areas.join(', ')}` : '';
      const why = event.reason ? 'stayed away, and so' : 'was reset, and';
      return { text: `${event.station} ${why} lost contact with all its terminals${where}` };
    }
    case 'RecordsTaken': {
      const bounds = Object.entries(event.asked).map(([name, value]) => `${name} ${String(value)}`);
      const isOfOne = 'subscriber' in event.asked || 'call' in event.asked;
      return {
        text: `${event.by} took the ${event.what} of ${[...(isOfOne ? [] : ['the network']), ...bounds].join(', ')}`,
      };
    }
    case 'LogExpired':
      return {
        text: `The rows before ${new Date(event.before).toISOString()}, up to position ${event.upTo}, expired (${event.by})`,
      };
    case 'OperatorActed': {
      const { changes } = (event.detail ?? {}) as { changes?: { key: string; how: string }[] };
      const what = Array.isArray(changes) ? ` (${changes.map(({ key, how }) => `${key} ${how}`).join(', ')})` : '';
      return { text: `${event.by}: ${event.action}${what}` };
    }
    case 'DatabaseReplaced':
      return {
        text: `The database is a copy, such as a restored backup or a promoted replica. Rows after position ${event.fork.position} may be lost`,
      };
    case 'LogRestored':
      return {
        text: `The log was restored from an older backup: ${event.witness} knows of rows after position ${event.fork.position} that are lost`,
      };
    case 'StationRejoined':
      return event.from === undefined
        ? { text: `${event.station} is in step with the log` }
        : { text: `${event.station} was ahead of the log, and was told to go on from position ${event.from}` };
    case 'PeerRejoined': {
      const { peer, numbering, forgotten } = event;
      const ours =
        numbering.shift > 0 ? `; it knows our message ${numbering.first} as ${numbering.first + numbering.shift}` : '';
      const theirs = forgotten ? `; its own up to ${forgotten.upTo} had been received before` : '';
      return { text: `${peer} is in step with the log${ours}${theirs}` };
    }
    case 'PeerRestored':
      return { text: `The log of ${event.peer} was restored from an older backup` };
    case 'RestoreChecked':
      return { text: `After the restore of ${event.network}, ${event.subscribers} subscribers were checked` };
    default:
      return row.event.type === 'InputIgnored' ? { text: `Ignored: ${row.event.reason}` } : rules.describe(row.event);
  }
}
