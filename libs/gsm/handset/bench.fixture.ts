import { createHandset, handset, phaseOf, type HandsetOptions, type HandsetRequest } from './index.ts';

function frozen(value) {
  if (value instanceof Object) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** An attached handset on a virtual clock. Each action returns what it sent, as hex. The state is frozen. */
export class Bench {
  state;
  now = 0;
  told = [];

  constructor(options: Partial<HandsetOptions> = {}) {
    this.state = createHandset({ subscriber: '262010000000001', ...options });
    this.ask({ type: 'attach', area: 1 });
  }

  ask(request: HandsetRequest) {
    return this.take(handset.request(this.state, request, this.now));
  }

  hear(hex: string) {
    return this.take(handset.receive(this.state, { hex: hex.replaceAll(' ', '') }, this.now));
  }

  /** Runs the clock to the next deadline. */
  expire() {
    this.now = handset.deadline(this.state);
    return this.take(handset.tick(this.state, this.now));
  }

  get phases() {
    return this.state.calls.map((call) => phaseOf(this.state, call));
  }

  private take({ state, uplinks, indications }) {
    this.state = frozen(state);
    this.told = indications;
    return uplinks.map((uplink) => uplink.hex ?? uplink);
  }
}

/** Call 1 is active, and was made by the handset with identifier 0. */
export function inCall(options?: Partial<HandsetOptions>) {
  const bench = new Bench(options);
  bench.ask({ type: 'call', to: '123' });
  bench.hear('8307');
  return bench;
}

/** Call 2 waits as well, with identifier 1. */
export function withWaitingCall() {
  const bench = inCall();
  bench.hear('13 05 04 01 a0 34 07');
  return bench;
}

/** Call 1 is held and call 2 is active. */
export function withTwoCalls() {
  const bench = withWaitingCall();
  bench.ask({ type: 'answer' });
  bench.hear('8319');
  bench.hear('130f');
  return bench;
}
