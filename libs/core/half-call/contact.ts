import type { LossInput } from '#core/engine';
import type { LossReason, Party, Release } from './call-messages.ts';
import { unchanged } from './evolution.ts';
import type { Leg } from './leg.ts';
import { isNumberStream } from './numbering.ts';
import type { Wording } from './wording.ts';

/** A station's report. It changes nothing itself: the events that follow it end the calls. */
export type LossEvent = { type: 'ContactLost' | 'PagingFailed'; station: string; area?: number };

export const lossEvolution = { ContactLost: unchanged, PagingFailed: unchanged };

const inArea = ({ area }: LossEvent) => (area === undefined ? '' : ` in area ${area}`);

export const lossWords: Wording<LossEvent> = {
  ContactLost: [undefined, (e) => `${e.station} lost contact with the terminal${inArea(e)}`],
  PagingFailed: [undefined, (e) => `${e.station} paged the terminal${inArea(e)}, and had no answer`],
};

export const lossEvent = ({ lost, station, area }: LossInput): LossEvent => ({
  type: lost === 'paging' ? 'PagingFailed' : 'ContactLost',
  station,
  area,
});

/** What the other half is told. `offered`: the user had yet to answer. */
export const releaseOnLoss = (
  { lost }: LossInput,
  offered: boolean,
): Pick<Release, 'reason'> & { loss: LossReason } => ({
  reason: offered ? 'notReachable' : 'detached',
  loss: lost === 'paging' ? 'pagingFailed' : 'contactLost',
});

/** The subscriber at the far end of a connected call. Whoever has a dialled number answers for it directly. */
export const farEnd = ({ other, leg }: { other: Party; leg: Leg }): string =>
  isNumberStream(other.subscriber) ? leg.to.subscriber : other.subscriber;

/** The dialled party, once it is known who has answered. Its number stays, as that is what the user sees. */
export const answered = (other: Party, answeredBy?: string): Party =>
  answeredBy === undefined ? other : { ...other, subscriber: answeredBy };
