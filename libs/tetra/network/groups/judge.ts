import { formatNetwork, type GroupAddress, GroupDetachment, type GroupIdentity } from '#tetra/codec';
import { addressOfGroup, attachment, freeVgssi, type Group, type GroupRequest } from './group.ts';
import { GROUPS_IN_A_PDU, MOST_GROUPS, sameGroup, without } from './group.ts';

export const REFUSALS = { maximumReached: GroupDetachment.temporary1, unknownGroup: GroupDetachment.unknownGroup };

export interface Judgement {
  /** What the radio has attached afterwards. */
  groups: Group[];
  answer: { rejected: boolean; groups?: GroupIdentity[] };
}

/** EN 300 392-2 16.8.2, in `network`. Detachments come first, so a radio at its limit can still change groups. */
export function judge(before: Group[], { detachAll, groups: asked = [] }: GroupRequest, network: string): Judgement {
  const networkOf = ({ extension }: GroupAddress) => (extension === undefined ? network : formatNetwork(extension));
  const names = ({ gssi, ...address }: GroupAddress, group: Group) =>
    gssi === undefined ? group.vgssi === address.vgssi : sameGroup({ gssi, network: networkOf(address) }, group);

  const leaves = (group: Group) => asked.some((entry) => entry.detachment !== undefined && names(entry, group));
  let groups = detachAll ? [] : before.filter((group) => !leaves(group));

  function identify(address: GroupAddress): Omit<Group, 'classOfUsage'> | undefined {
    const known = [...groups, ...before].find((group) => names(address, group));
    const { gssi, extension } = address;
    if (known || gssi === undefined) return known;
    if (extension === undefined || networkOf(address) === network) return { network, gssi };
    return { network: networkOf(address), gssi, vgssi: freeVgssi(gssi, extension, [...groups, ...before]) };
  }

  function attach({ classOfUsage = 0, ...address }: GroupIdentity): GroupIdentity {
    const identity = identify(address);
    if (!identity) return { detachment: REFUSALS.unknownGroup, ...address };
    const group = { ...identity, classOfUsage: classOfUsage + 1 };
    const others = without(groups, [group]);
    if (others.length >= MOST_GROUPS) return { detachment: REFUSALS.maximumReached, ...address };
    groups = [...others, group];
    // 16.8.7: a group is named as the radio named it, and one from another network gets its (V)GSSI.
    return attachment(group, address.gssi !== undefined && group.vgssi !== undefined ? addressOfGroup(group) : address);
  }

  const answers = asked.filter(({ detachment }) => detachment === undefined).map(attach);
  const refusals = answers.filter(({ detachment }) => detachment !== undefined);
  // Accepted groups need not be listed. Refusals always fit, for each is shorter than its request.
  const listed = answers.length > GROUPS_IN_A_PDU ? refusals : answers;
  return { groups, answer: { rejected: refusals.length > 0, groups: listed.length > 0 ? listed : undefined } };
}
