import { explainFullLoads } from './full-loads.ts';
import { explainPrefetches } from './prefetches.ts';
import { nameFragileScripts } from './scripts.ts';
import { logNavigations } from './timeline.ts';

logNavigations();
explainFullLoads();
explainPrefetches();
// Called last, since it watches for new listeners, and would count those above.
nameFragileScripts();
