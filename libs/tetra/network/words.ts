import { describer, lossWords } from '#core/half-call';
import { callWords } from './call/words.ts';
import { groupWords } from './groups/words.ts';
import { holdWords } from './hold/words.ts';
import { inputWords } from './inputs/words.ts';
import { migrationWords } from './migration/words.ts';
import { registrationWords } from './registration/words.ts';
import { recoveryWords } from './restored/words.ts';
import { roamingWords } from './roaming/words.ts';
import type { TetraEvent } from './events.ts';

export const describe = describer<TetraEvent>({
  ...callWords,
  ...groupWords,
  ...holdWords,
  ...inputWords,
  ...lossWords,
  ...migrationWords,
  ...recoveryWords,
  ...registrationWords,
  ...roamingWords,
});
