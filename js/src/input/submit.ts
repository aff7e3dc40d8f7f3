import { clearFailedPost } from '../drupal/failed-post.ts';
import { emit, emitTurbo } from '../events/emit.ts';
import { entriesOf, fillRequest } from '../forms/encode.ts';
import { actionOf, hidesReferrer, methodOf, setting } from '../forms/setting.ts';
import { isLoading } from '../history/loading.ts';
import { guardObjects } from '../history/unload-guard.ts';
import { belongsToBrowser } from '../network/browser-urls.ts';
import { obstacleToAdvancing } from '../page/obstacles.ts';
import { unshadowed } from '../support/dom.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { carryOut } from '../visit/carry-out.ts';
import { Visit } from '../visit/visit.ts';
import { isOurs } from './link-rules.ts';

/** Forms whose POST is on its way. */
const sending = new WeakSet<HTMLFormElement>();

export function isSending(form: HTMLFormElement): boolean {
  return sending.has(form);
}

async function submit(
  form: HTMLFormElement,
  submitter: HTMLElement | null,
  action: URL,
  isPost: boolean,
): Promise<void> {
  const element = unshadowed(form);
  const options = { target: form };
  emit(
    'form-submit-start',
    { url: new URL(action), method: isPost ? 'POST' : 'GET', submitter },
    options,
  );
  const { url, post } = fillRequest(
    action,
    entriesOf(form, submitter),
    isPost && (setting(form, submitter, 'enctype') ?? ''),
  );
  if (!isPost && isSamePageAnchor(url)) {
    location.assign(url);
    return;
  }

  const formSubmission = { formElement: form, submitter, location: url };
  emitTurbo('submit-start', { formSubmission }, options);
  clearFailedPost();
  if (isPost) sending.add(form);
  element.setAttribute('aria-busy', 'true');
  const wish =
    submitter?.getAttribute('data-turbo-action') ?? element.getAttribute('data-turbo-action');
  const replaces = wish === 'replace' || isLoading();
  const visit = new Visit({ url, post, form, action: replaces ? 'replace' : 'advance' });
  const ending = await carryOut(visit);
  sending.delete(form);
  element.removeAttribute('aria-busy');
  // Core's mark blocks a second submission of the same values, counting on the page to go away.
  if (ending !== 'handed-over') element.removeAttribute('data-drupal-form-submit-last');
  const success = visit.isShown || ending === 'handed-over' || ending === 'download';
  emitTurbo('submit-end', { formSubmission, success }, options);
}

/** Sends a form, unless that is the browser's business. Tells whether it is taken care of. */
export function takeOver(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  const method = methodOf(form, submitter);
  const url = actionOf(form, submitter);
  const canBeFetched =
    !!url &&
    method !== 'dialog' &&
    !belongsToBrowser(url) &&
    isOurs(form, setting(form, submitter, 'target'), submitter) &&
    // fetch() only sends UTF-8.
    /^\s*(?:$|utf-?8)/i.test(setting(form, null, 'accept-charset') ?? '') &&
    !hidesReferrer(form);
  if (!canBeFetched || obstacleToAdvancing() || guardObjects()) return false;
  void submit(form, submitter, url, method === 'post');
  return true;
}
