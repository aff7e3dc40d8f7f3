import { noteShownPage, storeShownPage } from '../cache/shown-page.ts';
import { addScripts } from '../drupal/ajax.ts';
import { noteServerSettings, readSettings, updateSettings } from '../drupal/settings.ts';
import { fillRequest } from '../forms/encode.ts';
import { reportFailedPost } from '../forms/post.ts';
import { enterPage } from '../navigation/history.ts';
import { returnMessages } from '../navigation/messages.ts';
import { browserIsNavigating, isNavigating } from '../navigation/pending.ts';
import { carryOut } from '../navigation/navigate.ts';
import { isPage, send } from '../network/send.ts';
import { invalidate } from '../cache/invalidation.ts';
import { obstacleToSharing } from '../page/obstacles.ts';
import { parsePage } from '../page/page.ts';
import { beforeRender } from '../render/before-render.ts';
import { serverBody } from '../render/body.ts';
import { carryOverFields, changedFields } from '../cache/fields.ts';
import { replaceHead } from '../render/head.ts';
import { changeRootAttributes } from '../render/root-attributes.ts';
import { StylesheetChange } from '../render/stylesheets.ts';
import { pageSignal } from '../page/lifetime.ts';
import { execute, runnableCopy } from '../scripts/execute.ts';

/** What the partials bundle borrows, so that the two share one state. */
export const toolkit = {
  addScripts,
  beforeRender,
  browserIsNavigating,
  carryOut,
  carryOverFields,
  changedFields,
  changeRootAttributes,
  enterPage,
  execute,
  fillRequest,
  invalidate,
  isNavigating,
  isPage,
  // Locale only finds the strings of scripts that a page has attached.
  missingText: (): string => Drupal.t('Content missing'),
  noteServerSettings,
  noteShownPage,
  obstacleToSharing,
  pageSignal,
  parsePage,
  readSettings,
  replaceHead,
  reportFailedPost,
  returnMessages,
  runnableCopy,
  send,
  serverBody,
  storeShownPage,
  StylesheetChange,
  updateSettings,
};

export type Toolkit = typeof toolkit;
