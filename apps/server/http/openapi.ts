import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { z } from 'zod';
import type { Deployment } from '../deployment.ts';
import { PROBLEM_JSON } from './problem.ts';
import { eventSchemas, nameBodies, refTo } from './schema-names.ts';

const problem = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int().min(400).max(599),
  detail: z.string(),
});

function describeApi(app: INestApplication, { config, kind }: Deployment): OpenAPIObject {
  const base = new DocumentBuilder()
    .setTitle('swmi')
    .setDescription(
      `The API of ${config.kind.toUpperCase()} network ${config.network}. Errors are RFC 9457 problem details.`,
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token' })
    .build();
  const document = SwaggerModule.createDocument(app, base);
  const errors = {
    description: 'An error',
    content: { [PROBLEM_JSON]: { schema: refTo('Problem') } },
  };
  const schema = (type: z.ZodType) => z.toJSONSchema(type, { target: 'openapi-3.0', io: 'input' }) as object;
  const schemas = {
    ...document.components?.schemas,
    ...eventSchemas(config.kind),
    Problem: schema(problem),
    Subscription: schema(kind.subscription),
  };
  for (const { get, put, post, delete: remove } of Object.values(document.paths)) {
    for (const operation of [get, put, post, remove].filter((each) => each !== undefined)) {
      operation.responses.default ??= errors;
      nameBodies(operation, schemas);
    }
  }
  return { ...document, components: { ...document.components, schemas } };
}

/** The description is made when it is first asked for. The page takes all that it needs from this node. */
export function serveOpenApi(app: INestApplication, deployment: Deployment): void {
  SwaggerModule.setup('docs', app, () => describeApi(app, deployment), {
    raw: ['json'],
    jsonDocumentUrl: 'openapi.json',
    customSiteTitle: `swmi ${deployment.config.network}`,
    swaggerOptions: { validatorUrl: null },
  });
}
