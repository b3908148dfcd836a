import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { catchError, type Observable, throwError } from 'rxjs';
import { Expired } from '#log/entries';
import { ALLOWED } from './access.ts';

/**
 * Rows may expire between two queries of one answer, which is then refused though the question was fair. So a viewer's
 * question, which changes nothing, is asked once more. An auditor's long read holds expiry off instead.
 */
@Injectable()
export class AskAgain implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const role = this.reflector.getAllAndOverride<string>(ALLOWED, [context.getHandler(), context.getClass()]);
    if (role !== 'viewer') return next.handle();
    const again = (error: unknown) => (error instanceof Expired ? next.handle() : throwError(() => error));
    return next.handle().pipe(catchError(again));
  }
}
