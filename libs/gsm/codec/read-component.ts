import { Tag, type Tlv } from './ber.ts';
import { ComponentTag, InterrogationTag, type Component, type Unusable } from './component.ts';
import { basicServices, Mistyped, notifySsArg, readOctet, ssData, ssForBsCode, ssStatus } from './parameters.ts';
import { Operation, Problem, SsError } from './ss-values.ts';
import { namesOf, wordsOf, type Meaning } from './values.ts';

export const errorInWords = wordsOf(SsError);
export const problemInWords = wordsOf(Problem);
const operationName = namesOf(Operation) as (code: number) => keyof typeof Operation | undefined;
const LINKED_ID = 0x80;

/** The reject that would be due if reading stopped now. Each step that succeeds makes it more exact. */
type Due = Omit<Unusable, 'component' | 'hex'>;

function readInteger(tlv: Tlv | undefined, name: string, meaning?: Meaning): number {
  if (tlv?.integer === undefined) throw new Mistyped();
  tlv.label = { name, value: tlv.integer, meaning: meaning?.(tlv.integer) };
  return tlv.integer;
}

function readOperation(tlv: Tlv | undefined, due: Due, problemIfUnknown: number) {
  const code = readInteger(tlv, 'Operation code', operationName);
  const operation = operationName(code);
  if (operation) return operation;
  Object.assign(due, { problem: problemIfUnknown, operationCode: code });
  throw new Mistyped();
}

function readInvoke(invokeId: number, parts: Tlv[], due: Due): Component {
  const [code, argument] = parts[0]?.tag === LINKED_ID ? parts.slice(1) : parts;
  const operation = readOperation(code, due, Problem.unrecognizedOperation);
  due.problem = Problem.mistypedParameter;
  if (!argument) throw new Mistyped();
  if (operation === 'notifySS') return { component: 'invoke', invokeId, operation, ...notifySsArg.read(argument) };
  const { ssCode, ...rest } = ssForBsCode.read(argument);
  if (ssCode === undefined) throw new Mistyped();
  return { component: 'invoke', invokeId, operation, ssCode, ...rest };
}

function readResult(invokeId: number, [body]: Tlv[], due: Due): Component {
  if (!body) return { component: 'result', invokeId };
  if (body.tag !== Tag.sequence) throw new Mistyped();
  body.label = { name: 'Result' };
  const [code, parameter] = body.children;
  // An operation that we lack is one that we cannot have invoked.
  const operation = readOperation(code, due, Problem.unrecognizedResultId);
  due.problem = operation === 'notifySS' ? Problem.resultUnexpected : Problem.mistypedResult;
  if (operation === 'notifySS') throw new Mistyped();
  const result = { component: 'result', invokeId, operation } as const;
  if (!parameter) return result;
  const { tag } = parameter;
  // The other choices belong to forwarding and barring, and are passed over.
  if (operation !== 'interrogateSS')
    return ssData.tags.includes(tag) ? { ...result, ...ssData.read(parameter) } : result;
  if (tag === InterrogationTag.ssStatus) return { ...result, ssStatus: ssStatus(tag).read(parameter) };
  if (tag === InterrogationTag.basicServices) return { ...result, basicServices: basicServices(tag).read(parameter) };
  return result;
}

function readError(invokeId: number, [code, parameter]: Tlv[]): Component {
  const error = readInteger(code, 'Error code', errorInWords);
  if (error !== SsError.ssErrorStatus || parameter?.tag !== Tag.octetString)
    return { component: 'error', invokeId, error };
  return { component: 'error', invokeId, error, ssStatus: ssStatus(Tag.octetString).read(parameter) };
}

function readProblem([tlv]: Tlv[]): number {
  if (!tlv || tlv.tag < 0x80 || tlv.tag > 0x83) throw new Mistyped();
  const kind = tlv.tag << 8;
  return kind | readOctet(tlv, 'Problem code', (code) => problemInWords(kind | code));
}

const componentName = namesOf(ComponentTag);

function read(tlv: Tlv, due: Due): Component {
  const name = componentName(tlv.tag);
  if (!name) throw new Mistyped();
  tlv.label = { name: 'Component', meaning: name };
  due.problem = Problem.mistypedComponent;
  const [id, ...parts] = tlv.children;
  if (tlv.tag === ComponentTag.reject && id?.tag === Tag.null) {
    id.label = { name: 'Invoke ID', meaning: 'not known' };
    return { component: 'reject', problem: readProblem(parts) };
  }
  const invokeId = (due.invokeId = readInteger(id, 'Invoke ID'));
  if (tlv.tag === ComponentTag.invoke) return readInvoke(invokeId, parts, due);
  if (tlv.tag === ComponentTag.result) return readResult(invokeId, parts, due);
  if (tlv.tag === ComponentTag.error) return readError(invokeId, parts);
  return { component: 'reject', invokeId, problem: readProblem(parts) };
}

/** TS 24.080 3.6 and 4.1. `hex` is the component's own octets. */
export function readComponent(tlv: Tlv, hex: string): Component {
  const due: Due = { problem: Problem.unrecognizedComponent };
  try {
    return read(tlv, due);
  } catch (error) {
    if (!(error instanceof Mistyped)) throw error;
    tlv.label = { name: 'Component', meaning: problemInWords(due.problem) };
    return { component: 'unusable', ...due, hex };
  }
}
