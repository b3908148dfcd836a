import { type GroupAddress, type GroupIdentity, GroupLifetime, parseNetwork } from '#tetra/codec';

/** A group that the radio has attached. The network keeps and reports it, and carries no group call. */
export interface Group {
  network: string;
  gssi: number;
  /** 1 to 8. */
  classOfUsage: number;
  /** What a group of another network is called on this network's air (EN 300 392-2 16.8.7). */
  vgssi?: number;
}

/** What a radio asks for, in an attachment or a registration. */
export interface GroupRequest {
  detachAll: boolean;
  groups?: GroupIdentity[];
}

export const MOST_GROUPS = 64;

/** An element holds 2047 bits, and its longest entry has 80. */
export const GROUPS_IN_A_PDU = 25;

export const sameGroup = (a: Pick<Group, 'network' | 'gssi'>, b: Group): boolean =>
  a.gssi === b.gssi && a.network === b.network;

export const without = (groups: Group[], others: Group[]): Group[] =>
  groups.filter((group) => !others.some((other) => sameGroup(group, other)));

/** How the radio is told that a group is attached. It then keeps the group while it roams. */
export const attachment = ({ classOfUsage }: Group, address: GroupAddress): GroupIdentity => ({
  lifetime: GroupLifetime.untilItsiAttach,
  classOfUsage: classOfUsage - 1,
  ...address,
});

export const addressOfGroup = ({ network, gssi, vgssi }: Group): GroupAddress =>
  vgssi === undefined ? { gssi } : { gssi, extension: parseNetwork(network), vgssi };

/** The block of SSIs that stand for other networks' groups. It lies below the visitors' aliases. */
const VGSSI = { first: 0xe00000, count: 0x100000 };

/** It follows from the GTSI, so the members of a group get the same, unless one of them has it for another group. */
export function freeVgssi(gssi: number, extension: number, groups: Group[]): number {
  for (let offset = gssi + extension * 4099; ; offset++) {
    const vgssi = VGSSI.first + (offset % VGSSI.count);
    if (!groups.some((group) => (group.vgssi ?? group.gssi) === vgssi)) return vgssi;
  }
}
