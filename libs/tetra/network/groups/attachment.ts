import type { Named, UplinkPdu } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';
import type { GroupReason } from './events.ts';
import { addressOfGroup, attachment, GROUPS_IN_A_PDU, sameGroup, without } from './group.ts';
import { judge, type Judgement, REFUSALS } from './judge.ts';

const GROUP_IDENTITY_UPLINK = 8;
const REPORT_COMPLETE = 0;

/** U-ATTACH/DETACH GROUP IDENTITY from a registered radio: EN 300 392-2 16.8.2 and 16.8.4. */
export function onGroupRequest(d: TetraDecision, pdu: Named<UplinkPdu, 'U-ATTACH/DETACH GROUP IDENTITY'>): void {
  if (pdu.groupReport) return report(d);
  const unreadable = !pdu.groups && pdu.otherElements?.some(({ id }) => id === GROUP_IDENTITY_UPLINK);
  if (unreadable) return refuseGroups(d, 'unreadable');
  const judgement = judge(d.state.groups ?? [], pdu, d.context.settings.network);
  if (!recordGroups(d, judgement)) d.record({ type: 'AnswerRepeated', to: pdu.pdu });
  transmit(d, { pdu: 'D-ATTACH/DETACH GROUP IDENTITY ACK', ...judgement.answer });
}

export function refuseGroups(d: TetraDecision, reason: GroupReason): void {
  d.record({ type: 'GroupAttachmentRefused', count: 0, reason });
  transmit(d, { pdu: 'D-ATTACH/DETACH GROUP IDENTITY ACK', rejected: true });
}

/** Records what differs from the present state, and what was refused. Returns whether there was anything. */
export function recordGroups(d: TetraDecision, { groups, answer }: Judgement): boolean {
  const recorded = d.facts.length;
  const before = d.state.groups ?? [];
  const detached = without(before, groups);
  const attached = groups.filter((a) => !before.some((b) => sameGroup(a, b) && a.classOfUsage === b.classOfUsage));
  if (detached.length > 0) d.record({ type: 'GroupsDetached', groups: detached });
  if (attached.length > 0) d.record({ type: 'GroupsAttached', groups: attached });
  for (const reason of ['maximumReached', 'unknownGroup'] as const) {
    const count = answer.groups?.filter(({ detachment }) => detachment === REFUSALS[reason]).length;
    if (count) d.record({ type: 'GroupAttachmentRefused', count, reason });
  }
  return d.facts.length > recorded;
}

/** The first PDU replaces all that the radio has, and the last says that the report is complete. */
function report(d: TetraDecision): void {
  const { groups = [] } = d.state;
  let told = 0;
  do {
    const part = groups.slice(told, told + GROUPS_IN_A_PDU);
    const detachAll = told === 0;
    told += part.length;
    d.record({ type: 'GroupsReported', count: part.length });
    transmit(d, {
      pdu: 'D-ATTACH/DETACH GROUP IDENTITY',
      detachAll,
      groupReportResponse: told === groups.length ? REPORT_COMPLETE : undefined,
      groups: part.length > 0 ? part.map((group) => attachment(group, addressOfGroup(group))) : undefined,
    });
  } while (told < groups.length);
}
