import './take-over.ts';

// The scope as the engine sees it. See docs/page-scope.md.

export { noteAnswers } from './effects/answers.ts';
export { pageBehaviors } from './effects/properties.ts';
export { builds, marks, touches } from './judging/footprints.ts';
export { onError } from './judging/incident-calls.ts';
export { incidents } from './judging/incidents.ts';
export { loseWork, takeLoss } from './judging/losses.ts';
export { pageNumber } from './judging/owners.ts';
export {
  awaitsEnd,
  awaitsReady,
  enterStage,
  playedType,
  playEvent,
  presentStage,
} from './judging/played.ts';
export { outlastsPages, waitingDriver } from './judging/promotion.ts';
export { beforeScript } from './judging/script-runs.ts';
export { hasSeen, lastingScriptImports, promoted, scriptLasts } from './judging/sources.ts';
export { beginScope, checkPage, dropLeftovers, endScope, type PausedScope } from './page-turns.ts';
export { joinScope } from './take-over.ts';
