import { config, FetchResponse as TurboResponse, session, StreamActions } from '@hotwired/turbo';
import { FetchResponse } from '../events/fetch-response.ts';
import { start } from '../support/start.ts';

/** Fills the stand-in, which scripts may hold, with Turbo's members. What they have set on it stays. */
export function fillStandIn(): void {
  const { turbo } = start;
  const { cache } = turbo;
  Object.assign(config.drive, turbo.config.drive);
  Object.assign(config.forms, turbo.config.forms);
  Object.assign(StreamActions, turbo.StreamActions);
  session.clearCache = cache.clear;
  // Turbo only takes a stream from a response of its own class.
  Object.setPrototypeOf(FetchResponse.prototype, TurboResponse.prototype);
  Reflect.set(window, 'Turbo', Object.assign(turbo, window.Turbo));
}
