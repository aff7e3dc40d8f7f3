import { settleProperties } from '../effects/properties.ts';
import { watchKeptElements } from '../recording/look-ups.ts';
import { afterPageCode } from './due-scripts.ts';
import { lasting, pageOwner } from './owners.ts';
import { onCall } from './replay.ts';
import { isLastingFileRunning, seen } from './sources.ts';

// The globals that a lasting script makes in a behaviour, or in a listener for one of our events,
// are its own. Its other callbacks can be too frequent to compare the objects around each.

let depth = 0;

export function keepChanges<Result>(work: () => Result): Result {
  if (!depth++) settleProperties();
  try {
    return work();
  } finally {
    if (!--depth) settleProperties(lasting, true);
  }
}

onCall('lastingAttach', (call) => keepChanges(call));
onCall('asPage', (call) => call(undefined, pageOwner()));

// BigPipe's script attaches behaviours as it loads. What they do is not that script's.
onCall('attachBehaviors', (call) => {
  const isInLastingCode = depth > 0 || isLastingFileRunning();
  if (seen.pageScript) watchKeptElements();
  if (isInLastingCode) settleProperties(lasting, depth > 0);
  call();
  if (isInLastingCode) settleProperties();
  else afterPageCode();
});
