import { explainFullLoads } from './full-loads.ts';
import { explainPrefetches } from './prefetches.ts';
import { nameFragileScripts } from './scripts.ts';
import { logNavigations } from './timeline.ts';

logNavigations();
explainFullLoads();
explainPrefetches();
// Last, since it watches for listeners.
nameFragileScripts();
