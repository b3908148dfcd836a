import { decodeDownlink, decodeUplink, encodeDownlink, encodeUplink } from '#tetra/codec';
import { describeWithVectors, vectors } from '../../../test/support/prerequisites.ts';
import { fromBits } from '../../../test/support/tetra-bits.ts';

/** For each name that the vectors give a value, where ours is. */
const OURS = {
  call_id: (pdu) => pdu.callId,
  timeout_setup: (pdu) => pdu.setupTimeout,
  timeout: (pdu) => pdu.callTimeout,
  hook: (pdu) => +pdu.hook,
  duplex: (pdu) => +pdu.duplex,
  basic_service: ({ basicService: service }) =>
    (service.circuitMode << 5) | (service.encrypted << 4) | (service.communicationType << 2) | service.speechService,
  grant: (pdu) => pdu.grant,
  req_perm: (pdu) => +pdu.txRequestForbidden,
  ownership: (pdu) => +pdu.ownership,
  priority: (pdu) => pdu.priority,
  notification: (pdu) => pdu.notification,
  cause: (pdu) => pdu.cause,
  ssi: (pdu) => (pdu.callingParty ?? pdu).ssi,
  number_of_ss_pdus: (pdu) => pdu.facilities.length,
  ss_type: (pdu) => pdu.facilities[0].ssType,
  ss_pdu_type: (pdu) => pdu.facilities[0].pduType,
  location_update_type: (pdu) => pdu.updateType,
  location_update_accept_type: (pdu) => pdu.acceptType,
  class_of_ms: (pdu) => pdu.classOfMs,
  energy_saving_mode: (pdu) => pdu.energySavingMode,
  address_extension: (pdu) => pdu.extension,
  group_identity_report: (pdu) => +pdu.groupReport,
  attach_detach_mode: (pdu) => +pdu.detachAll,
  accept_reject: (pdu) => +pdu.rejected,
};

describeWithVectors('the public TETRA vectors', () => {
  const all = vectors('tetra-public.json')?.vectors ?? [];

  test('are there', () => expect(all.length).toBeGreaterThan(0));

  for (const { id, protocol, direction, pdu: name, bits, derived } of all) {
    test(`${id} decodes, and encodes to the same bits`, () => {
      const [decode, encode] = direction === 'uplink' ? [decodeUplink, encodeUplink] : [decodeDownlink, encodeDownlink];
      const message = fromBits((protocol === 'MM' ? '001' : '010') + bits);
      const pdu = decode(message);
      expect(pdu.pdu).toBe(name);
      for (const key of Object.keys(derived).filter((key) => key in OURS)) {
        expect([key, OURS[key](pdu)]).toEqual([key, derived[key]]);
      }
      expect(pdu.otherElements).toEqual(derived.type34?.map(({ id, bits }) => ({ id, ...fromBits(bits) })));
      expect(encode(pdu)).toEqual(message);
    });
  }
});
