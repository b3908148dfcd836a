import { describer } from '#core/half-call';
import { callWords } from './call/words.ts';
import { contactWords } from './contact/words.ts';
import { errorWords } from './errors/words.ts';
import { forwardingWords } from './forwarding/words.ts';
import { holdWords } from './hold/words.ts';
import { operationWords } from './operations/words.ts';
import { registerWords } from './register/words.ts';
import { waitingWords } from './waiting/words.ts';
import type { GsmEvent } from './events.ts';
import { restartWords } from './restart/words.ts';
import { recoveryWords } from './restored/words.ts';
import { serviceWords } from './service/words.ts';

export const describe = describer<GsmEvent>({
  ...callWords,
  ...contactWords,
  ...errorWords,
  ...forwardingWords,
  ...holdWords,
  ...operationWords,
  ...recoveryWords,
  ...registerWords,
  ...restartWords,
  ...serviceWords,
  ...waitingWords,
});
