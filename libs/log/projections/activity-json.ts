import type { CallView, Timer } from '#core/engine';

// What `JSON.stringify` would give, but faster: every hold writes these lists for both parties.

const PLAIN = /^[\w.+-]*$/;

const quoted = (text: string) => (PLAIN.test(text) ? `"${text}"` : JSON.stringify(text));

function listOf<Item>(json: (item: Item) => string): (items: Item[]) => string {
  return (items) => {
    let text = '';
    for (const item of items) text += text === '' ? json(item) : `,${json(item)}`;
    return `[${text}]`;
  };
}

export const callsJson = listOf<CallView>(
  ({ call, callId, otherParty, phase, heldSince, heldByOther, identifier, channel }) =>
    `{"call":${quoted(call)},"callId":${callId},"otherParty":${quoted(otherParty)},"phase":"${phase}"` +
    (heldSince === undefined ? '' : `,"heldSince":${heldSince}`) +
    `,"heldByOther":${heldByOther}` +
    (identifier === undefined ? '' : `,"identifier":${identifier}`) +
    `,"channel":${channel}}`,
);

export const timersJson = listOf<Timer>(
  ({ name, call, due }) =>
    `{"name":${quoted(name)}${call === undefined ? '' : `,"call":${quoted(call)}`},"due":${due}}`,
);

export const transitsJson = listOf(quoted);
