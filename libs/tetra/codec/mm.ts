import { extension as mni } from './addresses.ts';
import { announced, flag, layout, remainder, reserved, uint } from './element.ts';
import { detachAll, downlinkGroups, groupAccept, groupDemand, groupReport, groupReportResponse } from './groups.ts';
import { rejected, uplinkGroups } from './groups.ts';
import { energySavingInformation, energySavingMode, mmTable as table, pdu, scchInformation } from './mm-elements.ts';
import { downlinkStatus, uplinkStatus } from './mm-status.ts';
import { alsoAsBits } from './optional-part.ts';
import { PduSet } from './pdu-set.ts';
import { LocationAcceptType, LocationUpdateType, meaningsOf, oneOf, RejectCause } from './values.ts';

const ssi = uint('SSI', 24);
const extension = mni('Address extension');
const updateType = uint('Location update type', 3, meaningsOf(LocationUpdateType));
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
          energySavingMode,
          laInformation: uint('LA information', 15, (value) => `location area ${value >> 1}`),
          ssi,
          extension,
        },
        type3: { groupDemand: alsoAsBits(groupDemand), groupReportResponse: alsoAsBits(groupReportResponse) },
      }),
    ),
    'U-MM STATUS': pdu(3, '16.19', uplinkStatus),
    'U-ATTACH/DETACH GROUP IDENTITY': pdu(
      7,
      '16.15',
      table({
        type1: { groupReport, detachAll },
        type3: { groupReportResponse: alsoAsBits(groupReportResponse), groups: alsoAsBits(uplinkGroups) },
      }),
    ),
    'U-ATTACH/DETACH GROUP IDENTITY ACK': pdu(
      8,
      '16.16',
      table({ type1: { rejected }, type3: { groups: uplinkGroups } }),
    ),
    'MM PDU/FUNCTION NOT SUPPORTED': notSupported,
  },
  {
    0: 'U-AUTHENTICATION',
    4: 'U-CK CHANGE RESULT',
    5: 'U-OTAR',
    6: 'U-INFORMATION PROVIDE',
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
          energySavingInformation,
          scchInformation,
        },
        type3: { groupAccept: alsoAsBits(groupAccept) },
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
    'D-ATTACH/DETACH GROUP IDENTITY': pdu(
      10,
      '16.1',
      table({
        type1: { groupReport, ackRequested: flag('Group identity acknowledgement request'), detachAll },
        type3: { groupReportResponse, groups: downlinkGroups },
      }),
    ),
    'D-ATTACH/DETACH GROUP IDENTITY ACK': pdu(
      11,
      '16.2',
      table({ type1: { rejected, reserved: reserved(0) }, type3: { groups: alsoAsBits(downlinkGroups) } }),
    ),
    'D-MM STATUS': pdu(12, '16.3', downlinkStatus),
    'MM PDU/FUNCTION NOT SUPPORTED': notSupported,
  },
  {
    0: 'D-OTAR',
    1: 'D-AUTHENTICATION',
    2: 'D-CK CHANGE DEMAND',
    3: 'D-DISABLE',
    4: 'D-ENABLE',
  },
);
