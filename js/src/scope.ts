import { startRecording } from './scope/recording/start.ts';
import { findScope, scopeKey } from './support/page-scope.ts';

// A bundle of its own, since it must see the first page's scripts. Without it, nothing of ours starts.

/** Of all that we need, browsers got this last. See docs/compatibility.md. */
const isBrowserFit = 'any' in AbortSignal;

if (isBrowserFit && !findScope()) Reflect.set(document, scopeKey, startRecording());
