import { type Evolution, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { GroupEvent } from './events.ts';
import { type Group, without } from './group.ts';

const withGroups = (state: Subscriber, groups: Group[]) =>
  revise(state, { groups: groups.length > 0 ? groups : undefined });

export const groupEvolution: Evolution<Subscriber, GroupEvent> = {
  GroupsAttached: (state, { groups }) => withGroups(state, [...without(state.groups ?? [], groups), ...groups]),
  GroupsDetached: (state, { groups }) => withGroups(state, without(state.groups ?? [], groups)),
  GroupAttachmentRefused: unchanged,
  GroupsReported: unchanged,
};
