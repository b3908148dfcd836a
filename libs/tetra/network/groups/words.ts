import { inWords, type Wording } from '#core/half-call';
import type { GroupEvent } from './events.ts';
import type { Group } from './group.ts';

const ATTACHMENT = 'EN 300 392-2 16.8.2';

const counted = (count: number) => (count === 1 ? '1 group' : `${count} groups`);
const named = (groups: Group[]) =>
  `${groups.length === 1 ? 'group' : 'groups'} ${groups.map(({ network, gssi }) => `${network}-${gssi}`).join(', ')}`;

// prettier-ignore
export const groupWords: Wording<GroupEvent> = {
  GroupsAttached: [ATTACHMENT, (e) => `Attached to ${named(e.groups)}`],
  GroupsDetached: [ATTACHMENT, (e) => `Detached from ${named(e.groups)}`],
  GroupAttachmentRefused: [ATTACHMENT, (e) => `Attachment${e.count > 0 ? ` to ${counted(e.count)}` : ''} was refused: ${inWords(e.reason)}`],
  GroupsReported: ['EN 300 392-2 16.8.4', (e) => `Asked for its groups, and was told of ${counted(e.count)}`],
};
