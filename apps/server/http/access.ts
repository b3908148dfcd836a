import { hash, timingSafeEqual } from 'node:crypto';
import {
  applyDecorators,
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  type OnModuleInit,
  SetMetadata,
} from '@nestjs/common';
import { HttpAdapterHost, Reflector } from '@nestjs/core';
import { ApiBearerAuth, ApiExtension } from '@nestjs/swagger';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Role, secretsOf, type Token } from '#config';
import { Deployment } from '../deployment.ts';
import { Problem } from './problem.ts';

/** For each role that a route may need, the roles that satisfy it. A station may only open its link. */
const HOLDERS: Record<Role, Role[]> = {
  station: ['station'],
  viewer: ['viewer', 'auditor', 'operator'],
  auditor: ['auditor', 'operator'],
  operator: ['operator'],
};

export const RELOAD_PATH = '/v1/reload';

/** Whoever has the key of the deployment's `origin`. */
const LOCAL: Bearer = { name: 'local user', role: 'operator' };

export const ALLOWED = Symbol('allowed');
const digest = (text: string) => hash('sha256', text, 'buffer');

/** A token without its secret. */
export type Bearer = Omit<Token, 'token'>;
export type Authorized = FastifyRequest & { bearer?: Bearer };

function inRole(bearer: Bearer, role: Role): Bearer {
  if (HOLDERS[role].includes(bearer.role)) return bearer;
  throw new Problem(
    403,
    `The token ${bearer.name} has the role ${bearer.role}; this needs ${HOLDERS[role].join(' or ')}`,
  );
}

/** The least role that a route or a controller needs. A route without this is refused to everyone. */
export const Allow = (role: Role | 'anyone') =>
  role === 'anyone'
    ? applyDecorators(SetMetadata(ALLOWED, role))
    : applyDecorators(SetMetadata(ALLOWED, role), ApiBearerAuth(), ApiExtension('x-role', role));

/** The `Bearer` who made the request. */
export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<Authorized>().bearer,
);

@Injectable()
export class Access implements CanActivate, OnModuleInit {
  #tokens: { digest: Buffer; bearer: Bearer }[] = [];
  /** Which secret each bearer has shown, also after a reload. */
  readonly #shown = new WeakMap<Bearer, Buffer>();

  constructor(
    private readonly deployment: Deployment,
    private readonly reflector: Reflector,
    private readonly host: HttpAdapterHost,
  ) {
    this.#readTokens();
    deployment.onReload(() => this.#readTokens());
  }

  /** Checks the token before a body is read. Nest's guards run afterwards, when the body has used up memory. */
  onModuleInit(): void {
    this.host.httpAdapter.getInstance<FastifyInstance>().addHook('onRequest', (request: Authorized, _, done) => {
      const { headers } = request;
      const hasBody = Number(headers['content-length']) > 0 || headers['transfer-encoding'];
      if (hasBody) request.bearer = this.#caller(request);
      done();
    });
  }

  canActivate(context: ExecutionContext): boolean {
    const targets = [context.getHandler(), context.getClass()];
    const role = this.reflector.getAllAndOverride<Role | 'anyone' | undefined>(ALLOWED, targets);
    if (role === 'anyone') return true;
    if (!role) throw new Problem(403, 'This route is open to no role');
    const request = context.switchToHttp().getRequest<Authorized>();
    request.bearer = inRole(request.bearer ?? this.#caller(request), role);
    return true;
  }

  authorize(header: string | undefined, role: Role): Bearer {
    return inRole(this.#identify(header), role);
  }

  /** What the secret that this bearer showed stands for now. Undefined if it is revoked, or has another name or too low a role. */
  renew(bearer: Bearer, role: Role): Bearer | undefined {
    const shown = this.#shown.get(bearer);
    const now = this.#tokens.find(({ digest }) => shown?.equals(digest))?.bearer;
    return now?.name === bearer.name && HOLDERS[role].includes(now.role) ? now : undefined;
  }

  #readTokens(): void {
    this.#tokens = this.deployment.config.tokens.flatMap(({ token, ...bearer }) =>
      secretsOf(token).map((secret) => ({ digest: digest(secret), bearer: { ...bearer } })),
    );
    for (const { bearer, digest } of this.#tokens) this.#shown.set(bearer, digest);
  }

  #caller({ headers: { authorization = '' }, url }: FastifyRequest): Bearer {
    const key = url === RELOAD_PATH ? this.deployment.origin?.key : undefined;
    const isLocal = key !== undefined && timingSafeEqual(digest(authorization), digest(`Bearer ${key}`));
    return isLocal ? LOCAL : this.#identify(authorization);
  }

  /** Compares with every token, so that the time taken reveals nothing about any of them. */
  #identify(header: string | undefined): Bearer {
    const offered = /^bearer +(\S+)$/i.exec(header ?? '')?.[1];
    const offeredDigest = digest(offered ?? '');
    const bearer = this.#tokens.filter(({ digest }) => timingSafeEqual(digest, offeredDigest))[0]?.bearer;
    if (bearer) return bearer;
    const detail = offered ? 'The token is not known' : 'Send a token in the header "Authorization: Bearer TOKEN"';
    throw new Problem(401, detail, {}, { 'WWW-Authenticate': 'Bearer' });
  }
}
