import { explainFullLoads } from './full-loads.ts';
import { nameLastingScripts } from './lasting-scripts.ts';
import { explainPrefetches } from './prefetches.ts';
import { reportToCheck } from './probe/probe.ts';
import { logNavigations } from './timeline.ts';

reportToCheck();
logNavigations();
explainFullLoads();
explainPrefetches();
nameLastingScripts();
