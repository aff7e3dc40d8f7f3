import { scope } from '../support/page-scope.ts';

// Imported first, so that nothing that the engine does as it starts passes for a page script's.
scope.join();
