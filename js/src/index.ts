// First, so that nothing that the engine does as it starts passes for a page script's.
import './scope/index.ts';
import { watchFormState } from './drupal/form-state.ts';
import { endRequestsWithPage } from './drupal/late-responses.ts';
import { noteServerSettings } from './drupal/settings.ts';
import { watchBrowserLoads } from './history/browser-load.ts';
import { watchHistory } from './history/history.ts';
import { watchEarlyRedirects } from './history/loading.ts';
import { watchStopping } from './history/stop.ts';
import { watchForms } from './input/forms.ts';
import { watchTouchScreen } from './input/guesses.ts';
import { preloadLink, watchIntent } from './input/intent.ts';
import { watchLinks } from './input/links.ts';
import { loadPartials, watchForPartials } from './page/partials.ts';
import { watchOffers } from './prefetch/browser-prefetch.ts';
import { warmUpWhenIdle } from './prefetch/warm-up.ts';
import { takeOverAjaxLoaders } from './scripts/ajax-loaders.ts';
import { doubtUser, hearOtherTab, invalidate, watchForChanges } from './store/invalidation.ts';
import { start } from './support/start.ts';
import { watchAnswers } from './visit/answer-in-hand.ts';
import { restore } from './visit/carry-out.ts';
import { noteRequests, noteScript, takeInFirstPage } from './visit/catch-up.ts';
import { stopVisit } from './visit/current.ts';
import { watchLateConflicts } from './visit/late-conflicts.ts';
import { proposeVisit } from './visit/navigate.ts';
import { resumeWork } from './visit/resume.ts';

takeInFirstPage();
watchLateConflicts();
takeOverAjaxLoaders();
endRequestsWithPage(invalidate);

watchStopping();
watchHistory({ leavePage: restore, stayOnPage: stopVisit });
watchBrowserLoads(stopVisit);
watchEarlyRedirects();

watchLinks();
watchForms();
watchFormState();
watchForChanges();
watchIntent();
watchTouchScreen();
watchOffers();
watchAnswers();
watchForPartials();

resumeWork();
warmUpWhenIdle();

start.handOver({
  visit: proposeVisit,
  preload: preloadLink,
  loadPartials,
  hearOtherTab,
  doubtUser,
  noteScript,
  noteSettings: noteServerSettings,
  noteRequests,
});
