import { phaseOf, throughConnected } from '#gsm/handset';
import { currentCall, heldCalls, type RadioCall, type RadioRequest } from '#tetra/radio';
import type { HandsetPlayer, RadioPlayer } from './player.ts';

/** What a radio's user does. Each resolves when the network has answered. */
export class RadioUser {
  constructor(readonly player: RadioPlayer) {}

  get name(): string {
    return this.player.name;
  }

  switchOn(): Promise<unknown> {
    return this.#registers({ type: 'attach', area: 1, network: this.player.member.network });
  }

  /** Resolves once the held calls have their new identifiers. */
  async moves(network: string, area: number): Promise<void> {
    const before = heldCalls(this.player.state).map(({ callId }) => callId);
    await this.#registers({ type: 'move', network, area });
    await this.player.sees('LOCATION CHANGE', (state) =>
      heldCalls(state).every(({ callId }) => !before.includes(callId)),
    );
  }

  calls(to: string | number, externalNumber?: string): Promise<RadioCall> {
    return this.#speaksAfter({ type: 'call', to, externalNumber, duplex: true });
  }

  holds(): Promise<RadioCall> {
    const ref = currentCall(this.player.state)?.ref;
    return this.player.does({ type: 'INVOKE' }, (state) => heldCalls(state).find((call) => call.ref === ref));
  }

  retrieves({ ref }: RadioCall): Promise<RadioCall> {
    return this.#speaksAfter({ type: 'RETRIEVE', call: ref });
  }

  hangsUp({ ref }: RadioCall): Promise<unknown> {
    return this.player.does({ type: 'hang-up', call: ref }, ({ calls }) => calls.every((call) => call.ref !== ref));
  }

  /** The call identifier that the radio now has for this call. */
  callId({ ref }: RadioCall): number | undefined {
    return this.player.state.calls.find((call) => call.ref === ref)?.callId;
  }

  #registers(request: RadioRequest): Promise<unknown> {
    return this.player.does(request, ({ registration }) => registration === 'registered');
  }

  #speaksAfter(request: RadioRequest): Promise<RadioCall> {
    return this.player.does(request, (state) =>
      currentCall(state)?.phase === 'connected' ? currentCall(state) : undefined,
    );
  }
}

/** What a handset's user does. */
export class HandsetUser {
  constructor(readonly player: HandsetPlayer) {}

  get name(): string {
    return this.player.name;
  }

  switchOn(): Promise<unknown> {
    return this.player.does({ type: 'attach', area: 1 }, ({ attached }) => attached);
  }

  async callsWhileBusy(other: HandsetUser): Promise<void> {
    this.player.terminal.request({ type: 'call', to: other.name });
    await other.player.sees('a waiting call', (state) =>
      state.calls.some((call) => phaseOf(state, call) === 'waiting'),
    );
  }

  /** Answering the waiting call and swapping both put the active call on hold. */
  turnsToOtherCall(type: 'answer' | 'swap'): Promise<unknown> {
    const before = throughConnected(this.player.state)?.ref;
    return this.player.does({ type }, (state) => (throughConnected(state)?.ref ?? before) !== before);
  }

  hangsUp(): Promise<unknown> {
    return this.player.does({ type: 'hang-up' }, ({ calls }) => calls.length === 0);
  }
}
