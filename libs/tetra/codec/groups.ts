import { extension } from './addresses.ts';
import { flag, layout, repeated, reserved, sized, uint, type Element, type Layout } from './element.ts';
import { mmTable } from './mm-elements.ts';
import type { Type3 } from './optional-part.ts';
import { GroupDetachment, GroupLifetime, meaningsOf, oneOf } from './values.ts';

/** A GSSI, with its extension a GTSI, or the (V)GSSI that stands for one in a visited network (16.8.7). */
export interface GroupAddress {
  gssi?: number;
  extension?: number;
  vgssi?: number;
}

/** A group that is detached, if it has a `detachment` reason, and else attached. */
export interface GroupIdentity extends GroupAddress {
  /** The code on air: 0 to 7 for classes 1 to 8. */
  classOfUsage?: number;
  /** On the downlink only. */
  lifetime?: number;
  detachment?: number;
}

const [KIND, ADDRESS_TYPE] = ['Group identity attach/detach type identifier', 'Group identity address type'];
const kind = oneOf('attachment', 'detachment');
const addressType = oneOf('GSSI', 'GTSI', '(V)GSSI', 'GTSI and (V)GSSI');
const gssi = { gssi: uint('GSSI', 24) };
const gtsi = { ...gssi, extension: extension('Address extension') };
const vgssi = { vgssi: uint('(V)GSSI', 24) };
const classOfUsage = uint('Class of usage', 3, (code) => `class ${code + 1}`);

type Part = Layout<GroupIdentity, never>;

function typeOf({ gssi, extension, vgssi }: GroupAddress): number {
  if (vgssi === undefined) return extension === undefined ? 0 : 1;
  return gssi === undefined ? 2 : 3;
}

/** A type 4 element. `addresses` are the forms that it can have, by address type. */
function groupList(id: number, name: string, attachment: Part, detachment: Part, addresses: Part[]) {
  const entry: Element<GroupIdentity> = {
    read(reader) {
      const group = (reader.read(KIND, 1, kind) ? detachment : attachment).read(reader, {});
      const type = reader.read(ADDRESS_TYPE, 2, addressType);
      const address = addresses[type] ?? reader.fail('invalid', ADDRESS_TYPE, `${type} is reserved`, reader.offset - 2);
      return address.read(reader, group);
    },
    write(writer, group) {
      const address = addresses[typeOf(group)];
      if (!address) throw new RangeError(`${name} names a group by its GTSI or its (V)GSSI, not by both`);
      writer.write(KIND, 1, group.detachment === undefined ? 0 : 1);
      (group.detachment === undefined ? attachment : detachment).write(writer, group as never);
      writer.write(ADDRESS_TYPE, 2, typeOf(group));
      address.write(writer, group as never);
    },
  };
  return once(id, name, repeated('Number of repeated elements', 6, entry));
}

function once<Out, In>(id: number, name: string, contents: Element<Out, In>): Type3<Out, In, false> {
  return { id, repeats: false, element: sized(name, 11, contents) };
}

const nested = <Out, In>(table: Layout<Out, In>): Element<Out, In> => ({
  read: (reader) => table.read(reader, {}),
  write: (writer, value) => table.write(writer, value),
});

const uplinkReason = oneOf('unknown group identity', 'no valid encryption key', 'user initiated', 'capacity exceeded');

/** Table 16.58. */
export const uplinkGroups = groupList(
  8,
  'Group identity uplink',
  layout({ classOfUsage }),
  layout({ detachment: uint('Group identity detachment uplink', 2, uplinkReason) }),
  [layout(gssi), layout(gtsi), layout(vgssi)],
);

/** Table 16.54. */
export const downlinkGroups = groupList(
  7,
  'Group identity downlink',
  layout({ lifetime: uint('Group identity attachment lifetime', 2, meaningsOf(GroupLifetime)), classOfUsage }),
  layout({ detachment: uint('Group identity detachment downlink', 2, meaningsOf(GroupDetachment)) }),
  [layout(gssi), layout(gtsi), layout(vgssi), layout({ ...gtsi, ...vgssi })],
);

export const groupReport = flag('Group identity report');
export const detachAll = flag('Group identity attach/detach mode', 'amend', 'replace all');
export const rejected = flag('Group identity accept/reject', 'accept', 'reject');

/** Table 16.59: 0 says that the report is complete. */
export const groupReportResponse = once(
  4,
  'Group report response',
  uint('Group report response', 1, oneOf('group report complete')),
);

/** Table 16.56. */
export const groupDemand = once(
  3,
  'Group identity location demand',
  nested(mmTable({ type1: { reserved: reserved(0), detachAll }, type3: { groups: uplinkGroups } })),
);

/** Table 16.55. */
export const groupAccept = once(
  5,
  'Group identity location accept',
  nested(mmTable({ type1: { rejected, reserved: reserved(0) }, type3: { groups: downlinkGroups } })),
);
