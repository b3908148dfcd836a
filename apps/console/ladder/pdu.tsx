import { useId, useState } from 'preact/hooks';
import type { ExplainedRow } from '../api/shapes.ts';
import { Facts } from '../parts/layout.tsx';
import { indexAfterKey } from './listbox.ts';

type Explained = ExplainedRow['pdus'][number];

interface Props {
  pdu: Explained;
  lit: number;
  onPoint: (field: number) => void;
}

/** The message as it was on the air. Neighbouring fields differ in shade, and bits outside any field are dimmed. */
function Bits({ pdu: { hex, fields }, lit, onPoint }: Props) {
  const fieldAt = (bit: number) => fields.findLastIndex(({ offset, length }) => bit >= offset && bit < offset + length);
  const shade = (field: number) => (field < 0 ? 'spare' : field === lit ? 'lit' : field % 2 ? 'odd' : 'even');
  return (
    <div class="bits" role="img" aria-label={`The message in hexadecimal: ${hex}`}>
      {hex.match(/..?/g)?.map((octet, index) => (
        <div key={index}>
          <small>{octet}</small>
          {[...parseInt(octet.padEnd(2, '0'), 16).toString(2).padStart(8, '0')].map((digit, bit) => {
            const field = fieldAt(8 * index + bit);
            return (
              <span key={bit} class={shade(field)} onPointerMove={() => field >= 0 && onPoint(field)}>
                {digit}
              </span>
            );
          })}
        </div>
      ))}
    </div>
  );
}

function Fields({ pdu: { fields, name }, lit, onPoint }: Props) {
  const id = useId();
  return (
    <div
      class="fields"
      role="listbox"
      aria-label={`Fields of ${name}`}
      aria-activedescendant={`${id}-${lit}`}
      tabIndex={0}
      onKeyDown={(event) => {
        const index = indexAfterKey(event, lit, fields.length);
        if (index === undefined) return;
        onPoint(index);
        event.currentTarget.children[index]?.scrollIntoView({ block: 'nearest' });
      }}
    >
      {fields.map(({ name, offset, length, bits, value, meaning, depth }, index) => (
        <div
          key={index}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === lit}
          class={meaning === 'absent' ? 'absent' : ''}
          title={bits}
          onPointerMove={() => onPoint(index)}
          onClick={() => onPoint(index)}
        >
          <span class="span">{length > 1 ? `${offset}–${offset + length - 1}` : offset}</span>
          <span style={{ paddingLeft: `${depth * 0.6}em` }}>{name}</span>
          <span>
            <span class="id">{value}</span> {meaning !== String(value) && <span class="muted">{meaning}</span>}
          </span>
        </div>
      ))}
    </div>
  );
}

export function Pdu({ pdu }: { pdu: Explained }) {
  const [lit, onPoint] = useState(0);
  const length = pdu.bits === undefined ? `${pdu.hex.length / 2} octets` : `${pdu.bits} bits`;
  const hex = (
    <>
      <span class="id whole">{pdu.hex}</span> <span class="muted">{length}</span>
    </>
  );
  return (
    <div class="pdu">
      <Facts of={{ Clause: pdu.clause, Hex: hex }} />
      {pdu.error && <p class="problem">{pdu.error.message}</p>}
      <Bits {...{ pdu, lit, onPoint }} />
      {pdu.fields.length > 0 && <Fields {...{ pdu, lit, onPoint }} />}
    </div>
  );
}
