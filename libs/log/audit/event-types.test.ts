import { networkKinds } from '#core/networks';
import { readEventTypes } from './index.ts';

test.each(['tetra', 'gsm'])("a %s log has the events of its rules, of the engine and of a number's stream", (kind) => {
  const types = readEventTypes(networkKinds[kind], 'callheld, MessageParked,NumberAssigned');
  expect(types).toEqual(['CallHeld', 'MessageParked', 'NumberAssigned']);
});

test("another kind's event is refused", () => {
  expect(() => readEventTypes(networkKinds.tetra, 'CallHeld,HlrAsked')).toThrow('has no event "HlrAsked"');
});
