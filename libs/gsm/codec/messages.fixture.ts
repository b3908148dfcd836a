import fc from 'fast-check';
import { Problem, Protocol } from './index.ts';
import { downlinkTables, uplinkTables } from './tables.ts';

export const runs = (usual: number) => ({ seed: 24_008, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? usual) });

const record = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const is = fc.constant;
const octet = fc.nat(255);
export const hexOctets = (minLength: number, maxLength: number) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map((octets) => Buffer.from(octets).toString('hex'));

const invokeId = fc.integer({ min: -128, max: 127 });
const basicService = record({ kind: fc.constantFrom('teleservice', 'bearerService'), code: octet });
const basicServices = fc.array(basicService, { minLength: 1, maxLength: 4 });
const result = (...operations) => ({ component: is('result'), invokeId, operation: fc.constantFrom(...operations) });

const component = fc.oneof(
  record(
    { component: is('invoke'), invokeId, operation: is('notifySS') },
    { ssCode: octet, ssStatus: octet, ssNotification: octet, callIsWaiting: is(true), callOnHold: fc.boolean() },
  ),
  record(
    { ...result('activateSS', 'deactivateSS', 'interrogateSS'), component: is('invoke'), ssCode: octet },
    { basicService },
  ),
  record({ component: is('result'), invokeId }),
  record(result('activateSS', 'deactivateSS'), { ssCode: octet, ssStatus: octet, basicServices }),
  record({ ...result('interrogateSS'), ssStatus: octet }),
  record({ ...result('interrogateSS'), basicServices }),
  record({ component: is('error'), invokeId, error: fc.constantFrom(10, 11, 16, 18, 34) }),
  record({ component: is('error'), invokeId, error: is(17), ssStatus: octet }),
  record({ component: is('reject'), problem: fc.constantFrom(...Object.values(Problem)) }, { invokeId }),
);

const cause = record({ value: fc.nat(127), location: fc.nat(15) });
const number = { type: fc.nat(2), digits: fc.stringMatching(/^[0-9*#]{1,20}$/) };
const presentedNumber = record(number, { presentation: fc.nat(2) });

const ELEMENTS = {
  auxiliaryStates: record({ hold: fc.nat(3), multiparty: fc.nat(3) }),
  bearer: fc.constantFrom('speech', 'facsimile', 'dataAsync', 'dataSync'),
  calledNumber: record(number),
  callingNumber: presentedNumber,
  callState: fc.nat(63),
  cause,
  classmark: octet,
  classmark2: record({ ssScreening: fc.nat(3) }),
  clirInvocation: is(true),
  clirSuppression: is(true),
  cpCause: octet,
  key: fc.constantFrom(...'0123456789*#ABCD'),
  keySequence: fc.nat(7),
  locationArea: record({ mcc: fc.constantFrom('262', '310'), mnc: fc.constantFrom('01', '260'), lac: fc.nat(65_535) }),
  rejectCause: octet,
  response: hexOctets(4, 4),
  serviceType: fc.constantFrom(1, 2, 4, 8),
  updatingType: fc.nat(2),
  // RP-SMMA: the handset has room for messages again.
  userData: is('0601'),
  connectedNumber: presentedNumber,
  facility: fc.array(component, { minLength: 1, maxLength: 2 }),
  identity: hexOctets(4, 4).map((tmsi) => `f4${tmsi}`),
  progress: record({ description: fc.nat(127), location: fc.nat(15) }),
  redirectingNumber: presentedNumber,
  secondCause: cause,
  signal: octet,
  ssVersion: fc.nat(1),
};

const ti = record({ flag: fc.nat(1), value: fc.oneof(fc.nat(6), fc.nat(127)) });

function messagesOf(tables: typeof uplinkTables | typeof downlinkTables) {
  const each = Object.entries(tables).map(([name, { protocol, rows }]) => {
    const elements = (mandatory: boolean) =>
      Object.fromEntries(
        Object.keys(rows).flatMap((key) => (rows[key].mandatory === mandatory ? [[key, ELEMENTS[key]]] : [])),
      );
    const header = [Protocol.mobilityManagement, Protocol.radioResources].includes(protocol)
      ? is({ flag: 0, value: 0 })
      : ti;
    return record({ message: is(name), ti: header, ...elements(true) }, elements(false));
  });
  return fc.oneof(...each).filter(({ cause, secondCause }) => cause !== undefined || secondCause === undefined);
}

/** Every message that the codec can write, with any of its optional elements. */
export const messages = { up: messagesOf(uplinkTables), down: messagesOf(downlinkTables) };
