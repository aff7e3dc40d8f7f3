import { announceFirstPage } from './page/first-page.ts';
import { watchAjax } from './drupal/ajax.ts';
import { watchHistory } from './navigation/history.ts';
import { watchLinks } from './navigation/links.ts';
import { navigate, restore, stopNavigation } from './navigation/navigate.ts';
import { watchScripts } from './scripts/ledger.ts';
import { takeOverVisits } from './turbo/index.ts';

takeOverVisits(navigate);
watchScripts();
watchAjax();
watchHistory({ leavePage: restore, stayOnPage: stopNavigation });
watchLinks();
announceFirstPage();
