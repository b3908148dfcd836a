import type { Row, Settings } from '#core/engine';
import type { Call } from './calls.ts';

/** A stored row, with the first of its decision and the subscriber's aggregate after it. */
export interface Stored {
  row: Row;
  first: Row;
  settings: Settings;
  view;
  state;
  /** The call whose hold it begins or ends. */
  changed?: Call;
}

/** One step of a radio. `heard` is the row whose downlink led to it, and `asked` the request that did. */
export interface RadioStep {
  subscriber: string;
  before;
  state;
  indications;
  heard?: Stored;
  asked?: { type: string };
}
