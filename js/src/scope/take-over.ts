import { scope } from '../support/page-scope.ts';
import { holdAnswers } from './effects/answers.ts';
import { settleProperties } from './effects/properties.ts';
import { noticeReadsOfRoot } from './effects/root.ts';
import { hideEarlierTimings } from './effects/timings.ts';
import { doubtAfterInput } from './judging/built-ins.ts';
import './judging/incident-calls.ts';
import { bar } from './judging/incidents.ts';
import { loseWork } from './judging/losses.ts';
import { playReadyState, presentStage } from './judging/played.ts';
import { runningScript, takeOver } from './judging/replay.ts';
import { aroundEvent } from './judging/sites-listeners.ts';
import { findSource, promoted, scriptLasts } from './judging/sources.ts';
import { adapters } from './page-turns.ts';

/** A bundle of ours calls this first. What it does for a page script is never that script's. */
export function joinScope(): void {
  settleProperties();
  const source = findSource(runningScript()?.src ?? '');
  if (source) source.kind = 'client';
}

if (!takeOver()) bar('too many calls');
joinScope();
playReadyState();
noticeReadsOfRoot();
holdAnswers();
hideEarlierTimings();
for (const type of ['click', 'keyup']) addEventListener(type, doubtAfterInput, true);

scope.judge = {
  onWake: (redo) => adapters.onWake.push(redo),
  onDrop: (release) => adapters.onDrop.push(release),
  loseWork,
  aroundEvent,
  scriptLasts,
  promoted,
  isLoading: () => !!presentStage(),
};
