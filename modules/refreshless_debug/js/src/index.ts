import { explainFullLoads } from './full-loads.ts';
import { nameLastingScripts } from './lasting-scripts.ts';
import { explainPrefetches } from './prefetches.ts';
import { logNavigations } from './timeline.ts';

logNavigations();
explainFullLoads();
explainPrefetches();
nameLastingScripts();
