// First, so that Turbo is held back even if a later step throws.
import { takeOverVisits } from './turbo/index.ts';
import { invalidate, watchForChanges } from './cache/invalidation.ts';
import { watchAjax } from './drupal/ajax.ts';
import { watchForms } from './forms/submit.ts';
import { watchAnswers } from './navigation/answer-in-hand.ts';
import { watchHistory } from './navigation/history.ts';
import { watchLinks } from './navigation/links.ts';
import { navigate, restore } from './navigation/navigate.ts';
import { stopNavigation, yieldToBrowser } from './navigation/pending.ts';
import { announceFirstPage } from './page/first-page.ts';
import { watchPartials } from './partials/watch.ts';
import { watchIntent } from './prefetch/intent.ts';
import { watchScripts } from './scripts/ledger.ts';

takeOverVisits(navigate, invalidate);
watchScripts();
watchAjax();
watchHistory({ leavePage: restore, stayOnPage: stopNavigation });
yieldToBrowser();
watchLinks();
watchForms();
watchForChanges();
watchIntent();
watchAnswers();
watchPartials();
announceFirstPage();
