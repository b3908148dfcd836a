import { readFileSync } from 'node:fs';
import type { OpenAPIObject } from '@nestjs/swagger';

type Schemas = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>;
type Operation = NonNullable<OpenAPIObject['paths'][string]['get']>;

interface Schema {
  $ref?: string;
  items?: Schema;
  properties?: Partial<Record<string, Schema>>;
}

const PLACE = '#/components/schemas/';
export const refTo = (name: string): { $ref: string } => ({ $ref: PLACE + name });

/** Each event that a network of this kind has, and `Event`, which is any of them. The build writes their schemas. */
export function eventSchemas(kind: string): Schemas {
  const built = readFileSync(new URL('event-schemas.json', import.meta.url), 'utf8');
  const events = Object.entries((JSON.parse(built) as Partial<Record<string, Schemas>>)[kind] ?? {});
  const mapping = Object.fromEntries(events.map(([type]) => [type, `${PLACE}${type}Event`]));
  return {
    ...Object.fromEntries(events.map(([type, schema]) => [`${type}Event`, schema])),
    EventType: { type: 'string', enum: Object.keys(mapping) },
    Event: {
      description: 'As the log has it. Times are in milliseconds since 1970. A later release may add types and members',
      oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
      discriminator: { propertyName: 'type', mapping },
    },
  };
}

/** A list is named after its items, as `CallPage` is. Anything else is named after its route. */
function nameOf({ properties: { items, next } = {} }: Schema, { operationId = '' }: Operation, part: string) {
  const item = items?.items?.$ref?.slice(PLACE.length);
  if (item) return item + (next ? 'Page' : 'List');
  const [route = '', method = ''] = operationId.replace(/Routes?_/, '_').split('_');
  const told = method === 'get' || route.toLowerCase().includes(method.toLowerCase());
  return route + (told ? '' : method.charAt(0).toUpperCase() + method.slice(1)) + part;
}

/** Gives a name to each body that has none from `.meta({ id })`, so that a generated client has no nameless type. */
export function nameBodies(operation: Operation, schemas: Schemas): void {
  const bodies = Object.values(operation.responses).map((response) => ['Answer', response] as const);
  for (const [part, body] of [['Request', operation.requestBody] as const, ...bodies]) {
    for (const media of Object.values((body && 'content' in body && body.content) || {})) {
      const { schema } = media;
      if (!schema || '$ref' in schema || schema.type === 'string') continue;
      let name = nameOf(schema, operation, part);
      const isTaken = () => name in schemas && JSON.stringify(schemas[name]) !== JSON.stringify(schema);
      if (isTaken()) name = nameOf({}, operation, part);
      if (isTaken()) throw new Error(`Two schemas would be named ${name}: give one an id`);
      schemas[name] = schema;
      media.schema = refTo(name);
    }
  }
}
