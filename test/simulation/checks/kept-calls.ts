import type { Settings } from '#core/engine';
import { isHeld } from '../radios.ts';
import { isRadio } from '../troubles.ts';
import { Violation } from '../violation.ts';
import type { Call, Calls } from './calls.ts';
import type { RadioStep, Stored } from './sightings.ts';

const ENDINGS = ['CallCleared', 'CallMigrationFailed', 'CallMigrationRefused'];
const HANDSET_WISHES = ['userRequested', 'rejected', 'detached'];
const RADIO_WISHES = ['hang-up', 'reject', 'attach', 'detach'];
/** How late a radio may hear of a hold: after one repeat of its registration and one of its request. */
const NEWS = 16_000;

const keepsHeldCalls = ({ hold }: Settings) => hold.supported && hold.locationChange;

/**
 * In gentle weather a connected call ends only because someone ended it, its time ran out, an area had no identifier
 * for it or no channel to speak on, or its holder moved where the procedure that would have kept it is switched off.
 * No crossing excuses its loss, and if it has been held, neither does one lost message. Whoever is first to end it,
 * a network or a radio, is judged.
 */
export class KeptCalls {
  /** Subscribers, each with a network, who have been refused an identifier since they last registered there. */
  readonly #short = new Set<string>();

  constructor(
    private readonly run,
    private readonly calls: Calls,
  ) {}

  onRow({ row, first, settings }: Stored): void {
    const { subscriber, event } = row;
    const { type, reason } = event;
    const stay = `${subscriber} in ${settings.network}`;
    if (type === 'SubscriberRoamed' || type === 'SubscriberMigratedIn') this.#short.delete(stay);
    if (first.took?.includes(null)) this.#short.add(stay);
    if (!ENDINGS.includes(type)) return;
    const call = this.calls.named(event.call);
    const moves = keepsHeldCalls(settings);
    const excused =
      reason === 'operator' ||
      (!isRadio(subscriber) && HANDSET_WISHES.includes(reason)) ||
      (first.input.kind === 'timer' && ['call', 'held'].includes(first.input.name)) ||
      (first.took?.includes(false) && call.heldSince === undefined) ||
      (this.#short.has(stay) && /^(servedUser|restorationFailed|congestion|noRoom)/.test(reason)) ||
      (reason === 'servedUserRoaming' && !moves) ||
      (['servedUserMigration', 'notSupported'].includes(reason) && !(moves && settings.hold.migration));
    this.#end(call, excused, `${type} for ${reason}`, `${subscriber}, row ${row.position} of ${settings.network}`);
  }

  /** A handset's calls do not outlive its being switched off, or its leaving the network. */
  onHandset(state, before, asked): void {
    if (!asked || (state.attached && state.network === before.network)) return;
    for (const call of this.calls.live(state.subscriber)) call.ended = true;
  }

  onRadio({ subscriber, before, state, asked, heard }: RadioStep): void {
    const { settings } = this.run.scene.world.node(state.network);
    const lacksProcedure = !keepsHeldCalls(settings) || !settings.hold.migration;
    for (const own of before.calls) {
      const call = this.calls.knownAs(subscriber, own.ref);
      if (!call || call.ended) continue;
      call.unsupported ||= lacksProcedure;
      if (state.calls.some(({ ref, phase }) => ref === own.ref && phase !== 'clearing')) continue;
      const timer = asked || heard ? undefined : Object.keys(own.timers).find((t) => own.timers[t] <= this.run.now);
      const ranOut = (call.heldSince ?? this.run.now) + NEWS - call.runningSince >= settings.timers.call;
      const excused =
        RADIO_WISHES.includes(asked?.type) ||
        (timer === 't310' ? ranOut : call.unsupported && (call.side(subscriber).held || isHeld(own))) ||
        ((timer === 't306' || timer === 'change') && this.#short.has(`${subscriber} in ${state.network}`));
      const cause = asked?.type ?? heard?.row.event.type ?? `its timer ${timer ?? 't351'}`;
      this.#end(call, excused, `a radio gives one up on ${cause}`, `${subscriber}, with ${own.party}`);
    }
  }

  #end(call: Call, excused: boolean, how: string, details: string): void {
    if (call.ended) return;
    Object.assign(call, { ended: true, endedAt: this.run.now });
    const { troubles } = this.run;
    if (excused || !call.isConnected || !troubles.atMost(call.everHeld ? 1 : 0, call.parties)) return;
    for (const [party, { ref, sawConnection }] of call.sides) {
      if (this.run.wasWithdrawn(this.run.nameOf(party))) return;
      // A radio cannot restore a call that has no identifier, and need not restore one that it is still setting up.
      const mayDrop = ref === undefined || troubles.isLiteral(party);
      if (isRadio(party) && !sawConnection && mayDrop) return;
    }
    throw new Violation('calls kept', `${how}${troubles.atMost(0, call.parties) ? '' : ', after one loss'}`, details);
  }
}
