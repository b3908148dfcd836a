import type { BitReader, Meaning } from './bit-reader.ts';
import type { BitWriter } from './bit-writer.ts';
import type { Flat, Layout } from './element.ts';

interface Definition<Out = unknown, In = never> {
  type: number;
  /** Where the standard defines the PDU. */
  clause: string;
  contents: Layout<Out, In>;
}

export type Definitions = Record<string, Definition>;

/** The PDUs of a set, as a union on `pdu`. */
export type DecodedPdu<D extends Definitions> = {
  [Name in keyof D]: Flat<{ pdu: Name } & ReturnType<D[Name]['contents']['read']>>;
}[keyof D];

export type EncodablePdu<D extends Definitions> = {
  [Name in keyof D]: Flat<{ pdu: Name } & Parameters<D[Name]['contents']['write']>[1]>;
}[keyof D];

/** The PDUs that share one PDU type element. */
export class PduSet<D extends Definitions> {
  private readonly byType: ({ name: string; contents: Layout<unknown, never> } | undefined)[] = [];
  readonly meaning: Meaning = (type) => this.nameOf(type) ?? 'reserved';

  /** `unimplemented` names the types that the standard defines and this codec does not. */
  constructor(
    readonly width: number,
    readonly definitions: D,
    private readonly unimplemented: Readonly<Record<number, string>> = {},
  ) {
    for (const [name, { type, contents }] of Object.entries(definitions)) this.byType[type] = { name, contents };
  }

  nameOf(type: number): string | undefined {
    return this.byType[type]?.name ?? this.unimplemented[type];
  }

  /** Reads what follows the PDU type; undefined if that type is not implemented. */
  read(reader: BitReader, type: number): DecodedPdu<D> | undefined {
    const known = this.byType[type];
    return known?.contents.read(reader, { pdu: known.name }) as DecodedPdu<D> | undefined;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.definitions, name);
  }

  /** Writes the PDU type and what follows it. */
  write(writer: BitWriter, pdu: { pdu: string }): void {
    const definition = this.definitions[pdu.pdu];
    if (!definition?.contents) throw new RangeError(`${JSON.stringify(pdu.pdu)} is not a PDU that can be sent here`);
    writer.write('PDU type', this.width, definition.type);
    definition.contents.write(writer, pdu as never);
  }
}
