import { Integer, type BaseBlock } from 'asn1js';
import { constructed, primitive, serialize, Tag } from './ber.ts';
import { ComponentTag, InterrogationTag, type Component, type ReturnResult, type Unusable } from './component.ts';
import { isOctets } from './octets.ts';
import { basicServices, notifySsArg, ssData, ssForBsCode, ssStatus } from './parameters.ts';
import { Operation } from './ss-values.ts';

function integer(name: string, value: number): BaseBlock {
  if (!Number.isInteger(value) || value < -128 || value > 127)
    throw new RangeError(`${name}: ${value} is not -128 to 127`);
  return new Integer({ value });
}

function resultParameter(result: ReturnResult): BaseBlock {
  if (result.operation !== 'interrogateSS') return ssData.write(result);
  if (result.basicServices?.length) return basicServices(InterrogationTag.basicServices).write(result.basicServices);
  if (result.ssStatus !== undefined) return ssStatus(InterrogationTag.ssStatus).write(result.ssStatus);
  throw new RangeError('The result of interrogateSS needs basic services or an ss-Status');
}

function partsOf(component: Exclude<Component, Unusable>): (BaseBlock | undefined)[] {
  switch (component.component) {
    case 'invoke':
      return [
        integer('Operation code', Operation[component.operation]),
        component.operation === 'notifySS' ? notifySsArg.write(component) : ssForBsCode.write(component),
      ];
    case 'result':
      if (!component.operation) return [];
      return [
        constructed(Tag.sequence, [
          integer('Operation code', Operation[component.operation]),
          resultParameter(component),
        ]),
      ];
    case 'error':
      return [
        integer('Error code', component.error),
        component.ssStatus === undefined ? undefined : ssStatus(Tag.octetString).write(component.ssStatus),
      ];
    case 'reject':
      return [primitive(component.problem >> 8, component.problem & 0xff)];
  }
}

/** TS 24.080 3.6, as hex. */
export function writeComponent(component: Component): string {
  if (component.component === 'unusable') {
    if (!isOctets(component.hex)) throw new RangeError('Component: not whole octets in hex');
    return component.hex;
  }
  const id = component.invokeId === undefined ? primitive(Tag.null) : integer('Invoke ID', component.invokeId);
  return serialize(constructed(ComponentTag[component.component], [id, ...partsOf(component)]));
}
