import { extension as mni } from './addresses.ts';
import { announced, flag, layout, remainder, reserved, uint, type Layout } from './element.ts';
import { encodingRules } from './optional-part.ts';
import { PduSet } from './pdu-set.ts';
import { LocationAcceptType, LocationUpdateType, meaningsOf, oneOf, RejectCause } from './values.ts';

const table = encodingRules(
  oneOf(
    ...['reserved', 'default group attachment lifetime', 'new registered area'],
    ...['group identity location demand, or security downlink', 'group report response'],
    ...['group identity location accept', 'DM-MS address', 'group identity downlink', 'group identity uplink'],
    ...['authentication uplink', 'authentication downlink', 'extended capabilities', 'group identity security'],
    ...['cell type control', 'reserved', 'proprietary'],
  ),
);

const pdu = <Out, In>(type: number, number: string, contents: Layout<Out, In>) => ({
  type,
  clause: `EN 300 392-2 table ${number}`,
  contents,
});

const ssi = uint('SSI', 24);
const extension = mni('Address extension');
const updateType = uint('Location update type', 3, meaningsOf(LocationUpdateType));
const groupReport = flag('Group identity report');
const cipheringParameters = announced('Cipher control', uint('Ciphering parameters', 10), oneOf('off', 'on'));

/** The width of the first optional element depends on the PDU that is refused, so they are all kept as they are. */
const notSupported = pdu(
  15,
  '16.27',
  layout({ pduType: uint('Not-supported PDU type', 4), details: announced('O-bit', remainder('Optional elements')) }),
);

export const mmUplink = new PduSet(
  4,
  {
    'U-ITSI DETACH': pdu(1, '16.17', table({ type2: { extension } })),
    'U-LOCATION UPDATE DEMAND': pdu(
      2,
      '16.18',
      table({
        type1: { updateType, appendLa: flag('Request to append LA'), cipheringParameters },
        type2: {
          classOfMs: uint('Class of MS', 24),
          energySavingMode: uint('Energy saving mode', 3),
          laInformation: uint('LA information', 15, (value) => `location area ${value >> 1}`),
          ssi,
          extension,
        },
      }),
    ),
    'U-ATTACH/DETACH GROUP IDENTITY': pdu(
      7,
      '16.15',
      table({ type1: { groupReport, detachAll: flag('Group identity attach/detach mode', 'amend', 'replace all') } }),
    ),
    'MM PDU/FUNCTION NOT SUPPORTED': notSupported,
  },
  {
    0: 'U-AUTHENTICATION',
    3: 'U-MM STATUS',
    4: 'U-CK CHANGE RESULT',
    5: 'U-OTAR',
    6: 'U-INFORMATION PROVIDE',
    8: 'U-ATTACH/DETACH GROUP IDENTITY ACK',
    9: 'U-TEI PROVIDE',
    11: 'U-DISABLE STATUS',
  },
);

export const mmDownlink = new PduSet(
  4,
  {
    'D-LOCATION UPDATE ACCEPT': pdu(
      5,
      '16.11',
      table({
        type1: { acceptType: uint('Location update accept type', 3, meaningsOf(LocationAcceptType)) },
        type2: {
          ssi,
          extension,
          subscriberClass: uint('Subscriber class', 16),
          energySavingInformation: uint('Energy saving information', 14),
          scchInformation: uint('SCCH information', 6),
        },
      }),
    ),
    'D-LOCATION UPDATE COMMAND': pdu(
      6,
      '16.12',
      table({ type1: { groupReport, cipheringParameters }, type2: { extension } }),
    ),
    'D-LOCATION UPDATE REJECT': pdu(
      7,
      '16.13',
      table({
        type1: { updateType, cause: uint('Reject cause', 5, meaningsOf(RejectCause, 'other')), cipheringParameters },
        type2: { extension },
      }),
    ),
    'D-LOCATION UPDATE PROCEEDING': pdu(9, '16.14', table({ type1: { ssi, extension } })),
    'D-ATTACH/DETACH GROUP IDENTITY ACK': pdu(
      11,
      '16.2',
      table({ type1: { rejected: flag('Group identity accept/reject', 'accept', 'reject'), reserved: reserved(0) } }),
    ),
    'MM PDU/FUNCTION NOT SUPPORTED': notSupported,
  },
  {
    0: 'D-OTAR',
    1: 'D-AUTHENTICATION',
    2: 'D-CK CHANGE DEMAND',
    3: 'D-DISABLE',
    4: 'D-ENABLE',
    10: 'D-ATTACH/DETACH GROUP IDENTITY',
    12: 'D-MM STATUS',
  },
);
