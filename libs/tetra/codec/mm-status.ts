import { BitWriter, type Bits } from './bit-writer.ts';
import { layout, remainder, reserved, uint, type Layout } from './element.ts';
import { energySavingInformation, energySavingMode, mmTable, scchInformation } from './mm-elements.ts';
import type { Others } from './optional-part.ts';
import { DualWatchResult, meaningsOf, StatusDownlink, StatusUplink } from './values.ts';

type Status = Others & {
  status: number;
  reserved?: number;
  /** The rest of a sub-PDU that is not interpreted. */
  details?: Bits;
};

const details = remainder('Status dependent information');

/** The status element says which of the sub-PDUs follows. */
function subPdus<T extends Status>(
  name: string,
  statuses: Record<string, number>,
  known: Record<number, Layout<Partial<T>, never>>,
): Layout<T> {
  const head = layout({ status: uint(name, 6, meaningsOf(statuses, 'other')) });
  const other = layout({ details });
  return {
    members: [...new Set([head, ...Object.values(known), other].flatMap(({ members }) => members))],
    read: (reader, into) => (known[head.read(reader, into).status] ?? other).read(reader, into) as T,
    write(writer, value) {
      head.write(writer, value);
      (known[value.status] ?? other).write(writer, value as never);
    },
  };
}

const askedMode = mmTable({ type1: { energySavingMode } });

/** Tables 16.19 to 16.23. */
export const uplinkStatus = subPdus<Status & { energySavingMode?: number }>('Status uplink', StatusUplink, {
  [StatusUplink.energySavingModeRequest]: askedMode,
  [StatusUplink.energySavingModeResponse]: askedMode,
  [StatusUplink.dualWatchModeRequest]: layout({ energySavingMode, details }),
  [StatusUplink.terminatingDualWatchModeRequest]: mmTable({
    type1: { reserved: reserved(0, 8) },
    type2: { energySavingMode },
  }),
});

const givenMode = mmTable({ type1: { energySavingInformation } });
const dualWatchResult = uint('Result of dual watch request', 3, meaningsOf(DualWatchResult));

/** Tables 16.3 to 16.7. */
export const downlinkStatus = subPdus<
  Status & { energySavingInformation?: number; dualWatchResult?: number; scchInformation?: number }
>('Status downlink', StatusDownlink, {
  [StatusDownlink.energySavingModeRequest]: givenMode,
  [StatusDownlink.energySavingModeResponse]: givenMode,
  [StatusDownlink.dualWatchModeResponse]: mmTable({
    type1: { energySavingInformation, dualWatchResult, reserved: reserved(0, 8) },
    type2: { scchInformation },
  }),
  [StatusDownlink.terminatingDualWatchModeResponse]: mmTable({
    type1: { reserved: reserved(0, 8) },
    type2: { energySavingInformation, scchInformation },
  }),
});

/** The `details` with which MM PDU/FUNCTION NOT SUPPORTED names a sub-PDU of MM STATUS (table 16.27). */
export function unsupportedStatus(status: number): Bits {
  const writer = new BitWriter();
  writer.write('P-bit: sub PDU type', 1, 1);
  writer.write('Not-supported sub PDU type', 6, status);
  writer.write('P-bit: copied PDU', 1, 0);
  writer.write('M-bit', 1, 0);
  return writer.finish();
}
