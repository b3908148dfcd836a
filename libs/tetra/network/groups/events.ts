import type { Group } from './group.ts';

export type GroupEvent =
  /** Also for a group that is attached already, and changes its class of usage. */
  | { type: 'GroupsAttached'; groups: Group[] }
  | { type: 'GroupsDetached'; groups: Group[] }
  | { type: 'GroupAttachmentRefused'; count: number; reason: GroupReason }
  | { type: 'GroupsReported'; count: number };

export const groupReasons = ['maximumReached', 'notRegistered', 'unknownGroup', 'unreadable'] as const;

export type GroupReason = (typeof groupReasons)[number];
