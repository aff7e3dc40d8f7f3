import { startScope } from './scope/start.ts';
import { findScope, scopeKey } from './support/page-scope.ts';

// A bundle of its own, since it must see the first page's scripts, and the main one is deferred.
if (!findScope()) Reflect.set(document, scopeKey, startScope());
