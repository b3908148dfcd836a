// A program of someone who has installed the package. test/package/install.long.test.ts compiles it strictly, and runs it.
import { gsm, tetra } from 'swmi';
import { AirLinkClient, type LiveTerminal, TerminalDriver } from 'swmi/air-link';
import { createHandset, handset, type HandsetIndication } from 'swmi/gsm';
import { createRadio, decodeUplink, radio, type RadioIndication, type RadioRequest, type RadioState } from 'swmi/tetra';

const link = new AirLinkClient({ urls: 'http://127.0.0.1:8080', token: 'never opened' });
link.on('downlink', ({ hex }) => hex.toUpperCase());
const driver = new TerminalDriver([link]);
const terminal: LiveTerminal<RadioState, RadioRequest, RadioIndication> = driver.add(
  radio,
  createRadio({ subscriber: '204-1337-1001' }),
);
const told: HandsetIndication[] = driver
  .add(handset, createHandset({ subscriber: '262010000000001', network: '262-01' }))
  .request({ type: 'hold' });
driver.stop();

const pdu = decodeUplink({ hex: '4548d14c07061c', bits: 56 });
console.log(pdu.pdu, gsm.decodeUplink({ hex: '0318' }).message, terminal.state.registration, told[0]?.type);

// Types that had decayed to `any` would let these through.
export function mistakes(): void {
  // @ts-expect-error: no such PDU
  tetra.encodeUplink({ pdu: 'U-HOLD', callId: 1 });
  // @ts-expect-error: a call identifier is a number
  tetra.encodeUplink({ pdu: 'U-INFO', callId: '1' });
  // @ts-expect-error: it needs a transaction identifier
  gsm.encodeUplink({ message: 'HOLD' });
  // @ts-expect-error: no such request
  terminal.request({ type: 'park' });
  // @ts-expect-error: a frame has its bits in `hex`
  link.on('downlink', (frame) => frame.pdu);
}
