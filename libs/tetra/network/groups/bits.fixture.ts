import { field, withLength } from '../../../../test/support/tetra-bits.ts';

// Messages composed from EN 300 392-2 tables 16.1, 16.2, 16.11, 16.15, 16.18 and 16.54 to 16.58.

export const gssi = (group) => `00 ${field(group, 24)}`;
export const mni = (network) =>
  network
    .split('-')
    .map((part, place) => field(+part, place ? 14 : 10))
    .join(' ');
export const gtsi = (group, network) => `01 ${field(group, 24)} ${mni(network)}`;

/** Entries of the uplink, in class of usage 5 unless told, and by the user's wish. */
export const attach = (address, usage = '100') => `0 ${usage} ${address}`;
export const detach = (address) => `1 10 ${address}`;

/** Entries of the downlink: until the next ITSI attach, and "temporary 1 detachment". */
export const attached = (address, usage = '100') => `0 01 ${usage} ${address}`;
export const refused = (address, reason = '01') => `1 ${reason} ${address}`;

const element = (id, contents) => `1 ${id} ${withLength(contents)}`;
export const list = (id, entries) => element(id, `${field(entries.length, 6)} ${entries.join(' ')}`);
const onlyList = (id, entries) => (entries.length > 0 ? `1 ${list(id, entries)} 0` : '0');

export const [AMEND, REPLACE] = ['0', '1'];
export const request = (mode, ...entries) => `001 0111 0 ${mode} ${onlyList('1000', entries)}`;
export const REPORT_REQUEST = '001 0111 1 0 0';
export const ack = (rejected, ...entries) => `001 1011 ${rejected} 0 ${onlyList('0111', entries)}`;
export const COMMAND = '001 0110 1 0 0';

/** U-LOCATION UPDATE DEMAND that asks for economy mode 1 and for groups. */
export const demand = (type, mode, ...entries) =>
  `001 0010 ${type} 0 0 1 0 1 001 0 0 0 ${element('0011', `0 ${mode} ${onlyList('1000', entries)}`)} 0`;

export const STAY_ALIVE = `1 000 00000 000000`;

/** D-LOCATION UPDATE ACCEPT for a radio at home, or with `home` for a visitor. */
export function accept(type, { ssi = 1001, home, energy = '0', groups, rejected = 0 } = {}) {
  const identity = home ? `0 1 ${mni(home)}` : `1 ${field(ssi, 24)} 0`;
  const groupAccept = groups ? element('0101', `${rejected} 0 ${onlyList('0111', groups)}`) : '';
  return `001 0101 ${type} 1 ${identity} 0 ${energy} 0 ${groupAccept} 0`;
}
