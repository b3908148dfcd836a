import type { Switchboard } from '../speech/switchboard.ts';
import type { Contact } from './contact.ts';
import type { Paging } from './paging.ts';
import type { Station } from './station.ts';

/** What the procedures share. None of it outlives the process, and none of it has to. */
export interface Msc {
  /** The handsets that have a radio channel, by IMSI. */
  contacts: Map<string, Contact>;
  /** False if no traffic channel is ever to be assigned. */
  hasSpeech: boolean;
  paging: Paging;
  station: Station;
  switchboard: Switchboard;
}
