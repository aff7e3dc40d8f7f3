import './scripts/join-scope.ts';
// Imported ahead of the rest, so that Turbo's own visits are stopped even if a later file throws.
import './turbo/start.ts';
import { watchFormState } from './drupal/form-state.ts';
import { endRequestsWithPage } from './drupal/late-responses.ts';
import { watchAjaxSettings } from './drupal/part-settings.ts';
import { announceFirstPage } from './events/load.ts';
import { watchPasswords } from './forms/secrets.ts';
import { watchBrowserLoads } from './history/browser-load.ts';
import { watchHistory } from './history/history.ts';
import { watchEarlyRedirects } from './history/loading.ts';
import { watchStopping } from './history/stop.ts';
import { watchForms } from './input/forms.ts';
import { watchTouchScreen } from './input/guesses.ts';
import { offerPreload, watchIntent } from './input/intent.ts';
import { watchLinks } from './input/links.ts';
import { watchImports } from './page/imported-modules.ts';
import { documentStamp } from './page/stamp.ts';
import { showFrameSteps } from './partials/frame-steps.ts';
import { watchFrames } from './partials/frames.ts';
import { watchStreams } from './partials/streams.ts';
import { watchOffers } from './prefetch/browser-prefetch.ts';
import { warmUpWhenIdle } from './prefetch/warm-up.ts';
import { takeOverAjaxLoaders } from './scripts/ajax-loaders.ts';
import { watchScripts } from './scripts/ledger.ts';
import { clearAllTabs, invalidate, watchForChanges } from './store/invalidation.ts';
import { configureTurbo } from './turbo/config.ts';
import { takeOverVisits } from './turbo/visits.ts';
import { watchAnswers } from './visit/answer-in-hand.ts';
import { restore } from './visit/carry-out.ts';
import { stopVisit } from './visit/current.ts';
import { watchDownloads } from './visit/download-guard.ts';
import { watchLateConflicts } from './visit/late-conflicts.ts';
import { navigate } from './visit/navigate.ts';
import { resumeWork } from './visit/resume.ts';

configureTurbo(documentStamp.options);
takeOverVisits(navigate, clearAllTabs);

watchScripts();
watchImports();
watchLateConflicts();
takeOverAjaxLoaders();
watchAjaxSettings();
endRequestsWithPage(invalidate);

watchStopping();
watchDownloads();
watchHistory({ leavePage: restore, stayOnPage: stopVisit, moveFrames: showFrameSteps });
watchBrowserLoads(stopVisit);
watchEarlyRedirects();

watchLinks();
watchForms();
watchPasswords();
watchFormState();
watchForChanges();
watchIntent();
watchTouchScreen();
watchOffers();
offerPreload();
watchAnswers();
watchFrames();
watchStreams();

resumeWork();
announceFirstPage();
warmUpWhenIdle();
