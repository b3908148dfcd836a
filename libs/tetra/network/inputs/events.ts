/** What any input may come to, whatever its procedure. */
export type InputEvent =
  { type: 'PduRefused'; call?: string; reason: InputReason } | { type: 'AnswerRepeated'; call?: string; to: string };

export const inputReasons = [
  'actionNotSupported',
  'functionNotSupported',
  'groupsNotSupported',
  'ssNotSupported',
  'unknownIdentifier',
] as const;

type InputReason = (typeof inputReasons)[number];
