import { uint, type Layout } from './element.ts';
import { encodingRules } from './optional-part.ts';
import { oneOf } from './values.ts';

/** The identifiers of tables 16.95 and 16.95a. */
export const mmTable = encodingRules(
  oneOf(
    ...['reserved', 'default group attachment lifetime', 'new registered area'],
    ...['group identity location demand, or security downlink', 'group report response'],
    ...['group identity location accept', 'DM-MS address', 'group identity downlink', 'group identity uplink'],
    ...['authentication uplink', 'authentication downlink', 'extended capabilities', 'group identity security'],
    ...['cell type control', 'reserved', 'proprietary'],
  ),
);

/** An MM PDU: its type, its table in EN 300 392-2, and what follows the type. */
export const pdu = <Out, In>(type: number, table: string, contents: Layout<Out, In>) => ({
  type,
  clause: `EN 300 392-2 table ${table}`,
  contents,
});

const economy = (mode: number) => (mode === 0 ? 'stay alive' : `economy mode ${mode}`);

export const energySavingMode = uint('Energy saving mode', 3, economy);

/** The mode, and then the frame and multiframe in which it starts (table 16.40). */
export const energySavingInformation = uint('Energy saving information', 14, (value) => economy(value >> 11));

export const scchInformation = uint('SCCH information', 6);
