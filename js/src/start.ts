import { startPage } from './start/start.ts';
import { findScope } from './support/page-scope.ts';
import { readStamp } from './support/stamp.ts';
import { findStart, startKey } from './support/start.ts';

// The stamp is not in the head if something, such as a PHP notice, has begun the body early.
const stamp = readStamp(document);
const hasOwnTurbo = !!window.Turbo?.session;

if (stamp && findScope() && !findStart() && !hasOwnTurbo)
  Reflect.set(document, startKey, startPage(stamp));
