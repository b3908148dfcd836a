import { buildLadder, type Ladder } from '#log/ladder';
import { inCausalOrder, type PlacedRow } from './causal-order.ts';
import { requireAnswerable } from './expired.ts';
import { type Filter, type Identity, lastOf, type Log, UnfitInput } from './log.ts';
import { storyRows } from './story-rows.ts';
import { type ToldHold, toldHolds } from './told-holds.ts';

export interface Story extends Ladder {
  /** There are earlier rows than those drawn. */
  truncated: boolean;
}

/** The last `most` rows of each log that bear on the filter, drawn as one ladder, and the holds that they tell of. */
export async function storyOf(
  logs: Log[],
  filter: Filter,
  most: number,
): Promise<{ ladder: Story; holds: ToldHold[] }> {
  const kinds: Record<string, Identity['kind']> = {};
  const stories: PlacedRow[][] = [];
  let truncated = false;
  for (const log of logs) {
    const { network, kind } = await log.identity();
    if (Object.hasOwn(kinds, network)) throw new UnfitInput(`Two of the logs are of ${network}: give one for each`);
    kinds[network] = kind;
    await requireAnswerable(log, filter);
    const rows = await (filter.call === undefined
      ? log.latest(filter, most + 1)
      : lastOf(storyRows(log, filter), most + 1));
    truncated ||= rows.length > most;
    stories.push(rows.slice(-most).map(({ row }) => ({ network, row })));
  }
  const rows = inCausalOrder(stories);
  return { ladder: { ...buildLadder(rows, { kinds }), truncated }, holds: toldHolds(rows) };
}

export const ladderOf = async (logs: Log[], filter: Filter, most: number): Promise<Story> =>
  (await storyOf(logs, filter, most)).ladder;
