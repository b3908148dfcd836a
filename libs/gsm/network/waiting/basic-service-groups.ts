import { type BasicService, type Bearer, BearerService, Teleservice } from '#gsm/codec';

/** The code of each elementary basic service group that call waiting applies to (TS 29.002 17.7.9, 17.7.10). */
export const GROUP_CODES: Record<Bearer, BasicService> = {
  speech: { kind: 'teleservice', code: Teleservice.allSpeech },
  facsimile: { kind: 'teleservice', code: Teleservice.allFacsimile },
  dataAsync: { kind: 'bearerService', code: BearerService.allDataCircuitAsynchronous },
  dataSync: { kind: 'bearerService', code: BearerService.allDataCircuitSynchronous },
};

export const ALL_GROUPS = Object.keys(GROUP_CODES) as Bearer[];

/** Each of these codes also stands for the single services that differ from it in the low three bits. */
const COVERED: Record<BasicService['kind'], Partial<Record<number, Bearer[]>>> = {
  teleservice: {
    [Teleservice.allTeleservices]: ['speech', 'facsimile'],
    [Teleservice.allExceptShortMessage]: ['speech', 'facsimile'],
    [Teleservice.allSpeech]: ['speech'],
    [Teleservice.allFacsimile]: ['facsimile'],
    [Teleservice.allData]: ['facsimile'],
  },
  bearerService: {
    [BearerService.allBearerServices]: ['dataAsync', 'dataSync'],
    [BearerService.allDataCda]: ['dataAsync'],
    [BearerService.allDataCircuitAsynchronous]: ['dataAsync'],
    [BearerService.allAsynchronous]: ['dataAsync'],
    [BearerService.allDataCds]: ['dataSync'],
    [BearerService.allDataCircuitSynchronous]: ['dataSync'],
    [BearerService.allSynchronous]: ['dataSync'],
  },
};

/** The groups that a handset means by a code: none for short messages, say. */
export const groupsOf = ({ kind, code }: BasicService): Bearer[] => COVERED[kind][code & ~7] ?? [];
