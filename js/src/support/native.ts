import { scope } from './page-scope.ts';

// The build points the engine's bare uses of these at the browser's own. A site's wrapper cannot
// break them then, and the scope need not ask who calls.

export const { setTimeout, clearTimeout, fetch } = scope.native;
