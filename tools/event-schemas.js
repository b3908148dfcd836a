// Writes the JSON Schema of each event, for the OpenAPI description. It reads the events' own types, so it misses none.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const OUT = 'dist/apps/server/http/event-schemas.json';
const SHARED = ['libs/core/engine/row.ts', 'libs/core/half-call/number-stream.ts'];
/** The types in these files whose names end in `Event` are what a network's log may have. */
const SOURCES = {
  tetra: [...SHARED, 'libs/tetra/network/events.ts'],
  gsm: [...SHARED, 'libs/gsm/network/events.ts'],
};

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const inputs = [...['libs/core', 'libs/tetra', 'libs/gsm'].flatMap(within), 'tools/event-schemas.js'];

const anyOf = (schemas) => {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0] : { anyOf: distinct };
};

function describeEvents(ts) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, resolve('.'), resolve('tsconfig.json'));
  const program = ts.createProgram(Object.values(SOURCES).flat(), { ...options, types: [], incremental: false });
  const checker = program.getTypeChecker();
  const is = (type, flags) => (type.flags & flags) !== 0;
  const { Any, BooleanLike, Never, Null, NumberLike, StringLike, Undefined } = ts.TypeFlags;
  const PRIMITIVES = { string: StringLike, number: NumberLike, boolean: BooleanLike };

  /** In OpenAPI 3.0's dialect. Objects are open, since a later release may add members. */
  function schemaOf(type) {
    const members = (type.isUnion() ? type.types : [type]).filter((member) => !is(member, Undefined | Never));
    if (members.some((member) => is(member, Any))) throw new Error('An event has a member whose type is not known');
    const primitives = Object.entries(PRIMITIVES).flatMap(([name, flags]) => {
      const some = members.filter((member) => is(member, flags));
      if (some.length === 0) return [];
      return some.every((member) => member.isLiteral())
        ? { type: name, enum: some.map(({ value }) => value) }
        : { type: name };
    });
    const others = members.filter((member) => !is(member, StringLike | NumberLike | BooleanLike | Null));
    const schemas = [...primitives, ...others.map(compound)];
    const nullable = members.some((member) => is(member, Null));
    return anyOf(schemas.map((schema) => (nullable ? { ...schema, nullable } : schema)));
  }

  function compound(type) {
    if (is(type, ts.TypeFlags.Unknown)) return {};
    if (checker.isArrayLikeType(type)) return { type: 'array', items: schemaOf(type.getNumberIndexType()) };
    const schema = { type: 'object', properties: {} };
    for (const member of type.getProperties()) {
      const memberType = checker.getTypeOfSymbol(member);
      if (is(memberType, Undefined | Never)) continue;
      const description = ts.displayPartsToString(member.getDocumentationComment(checker)) || undefined;
      schema.properties[member.name] = { ...schemaOf(memberType), description };
      // JSON leaves out what is undefined, and an optional member may always be.
      const optional = memberType.isUnion() && memberType.types.some((each) => is(each, Undefined));
      if (!optional && !(member.flags & ts.SymbolFlags.Optional)) (schema.required ??= []).push(member.name);
    }
    const values = type.getStringIndexType();
    return values ? { ...schema, additionalProperties: schemaOf(values) } : schema;
  }

  function eventsIn(files) {
    const variants = files
      .flatMap((file) => program.getSourceFile(file).statements)
      .filter((statement) => ts.isTypeAliasDeclaration(statement) && statement.name.text.endsWith('Event'))
      .map((alias) => checker.getTypeAtLocation(alias))
      .flatMap((type) => (type.isUnion() ? type.types : type))
      .map(compound);
    const shapes = {};
    for (const variant of variants) {
      for (const name of variant.properties.type.enum) {
        const properties = { ...variant.properties, type: { type: 'string', enum: [name] } };
        (shapes[name] ??= []).push({ ...variant, properties });
      }
    }
    return Object.fromEntries(Object.entries(shapes).map(([name, schemas]) => [name, anyOf(schemas)]));
  }
  return Object.fromEntries(Object.entries(SOURCES).map(([kind, files]) => [kind, eventsIn(files)]));
}

if (inputs.some((path) => changed(path) >= changed(OUT))) {
  writeFileSync(OUT, JSON.stringify(describeEvents((await import('typescript')).default)));
}
