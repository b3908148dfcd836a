import { LocationUpdateType } from '#tetra/codec';
import type { TetraDecision } from '../decision.ts';
import type { LocationUpdate } from '../state.ts';
import { judge, type Judgement } from './judge.ts';

const { itsiAttach, migrating, restorationMigrating } = LocationUpdateType;

/** With these updates the radio takes it that none of its groups is attached (EN 300 392-2 16.4.1.1, 16.4.2). */
const AFRESH: number[] = [itsiAttach, migrating, restorationMigrating];

/** What a registration does to the groups, whether it names any or not. */
export function groupsOnRegistering({ state, context }: TetraDecision, update: LocationUpdate): Judgement {
  const { detachAll = false, groups } = update.asks?.groups ?? {};
  const request = { detachAll: detachAll || AFRESH.includes(update.updateType), groups };
  return judge(state.groups ?? [], request, context.settings.network);
}
