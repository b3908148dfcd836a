import { createHandset, handset, throughConnected, type HandsetRequest } from '#gsm/handset';
import { DISTANT_PARTY, type Device } from './device.ts';

const TEST_IMSI = '001010000000001';

/** The reference handset, or a variant of it, in this process. It answers at once or never, so nothing waits. */
export function referenceDevice(terminal = handset): Device {
  let state = createHandset({ subscriber: TEST_IMSI });
  const sent: string[] = [];
  const take = (step: ReturnType<typeof terminal.tick>) => {
    state = step.state;
    for (const uplink of step.uplinks) if ('hex' in uplink) sent.push(uplink.hex);
  };
  const request = (what: HandsetRequest) => take(terminal.request(state, what, 0));
  request({ type: 'attach', area: 1 });
  return {
    subscriber: TEST_IMSI,
    area: 1,
    timeout: 10_000,
    send: (hex) => take(terminal.receive(state, { hex }, 0)),
    next: () => Promise.resolve(sent.shift()),
    act: (action) => request(action === 'call' ? { type: 'call', to: DISTANT_PARTY } : { type: action }),
    trafficChannel() {
      const through = throughConnected(state) !== undefined;
      return Promise.resolve({ uplink: through, downlink: through });
    },
  };
}
