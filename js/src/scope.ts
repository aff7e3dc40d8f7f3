import { startScope } from './scope/start.ts';
import { findScope, scopeKey } from './support/page-scope.ts';

// A bundle of its own, since it must see the first page's scripts, and the main one is deferred.
// Rocket Loader holds back every script and plays a document's events, which only one of us can do.
if (!findScope() && !('__rocketLoaderLoadProgressSimulator' in window))
  Reflect.set(document, scopeKey, startScope());
