import { emit, emitTurbo } from '../events/emit.ts';
import { belongsToBrowser } from '../navigation/browser-urls.ts';
import { guardObjects } from '../navigation/guard.ts';
import { isLoading } from '../navigation/loading.ts';
import { isOurs } from '../navigation/links.ts';
import { carryOut } from '../navigation/navigate.ts';
import { obstacleToAdvancing } from '../page/obstacles.ts';
import { unshadowed } from '../support/dom.ts';
import { isSamePageAnchor } from '../support/url.ts';
import { entriesOf, fillRequest } from './encode.ts';
import { clearFailedPost } from './post.ts';
import { actionOf, hidesReferrer, methodOf, setting } from './setting.ts';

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
  const visit = await carryOut({
    url,
    form,
    action: wish === 'replace' || isLoading() ? 'replace' : 'advance',
    post,
  });
  sending.delete(form);
  element.removeAttribute('aria-busy');
  // Core blocks a repeat of the same values, counting on the page to go away.
  if (!visit.handedOver) element.removeAttribute('data-drupal-form-submit-last');
  emitTurbo(
    'submit-end',
    { formSubmission, success: !!(visit.shown ?? visit.handedOver ?? visit.downloading) },
    options,
  );
}

/** Sends a form, unless that is the browser's business. Tells whether it is taken care of. */
export function takeOver(form: HTMLFormElement, submitter: HTMLElement | null): boolean {
  const method = methodOf(form, submitter);
  const url = actionOf(form, submitter);
  if (
    !url ||
    method === 'dialog' ||
    belongsToBrowser(url) ||
    !isOurs(form, setting(form, submitter, 'target'), submitter) ||
    // fetch() only sends UTF-8.
    !/^\s*(?:$|utf-?8)/i.test(setting(form, null, 'accept-charset') ?? '') ||
    hidesReferrer(form) ||
    obstacleToAdvancing() ||
    guardObjects()
  ) {
    return false;
  }
  void submit(form, submitter, url, method === 'post');
  return true;
}
