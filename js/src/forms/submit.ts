import { emit, emitTurbo } from '../events/emit.ts';
import { belongsToBrowser } from '../navigation/browser-urls.ts';
import { guardObjects } from '../navigation/guard.ts';
import { isOurs } from '../navigation/links.ts';
import { carryOut } from '../navigation/navigate.ts';
import { obstacleToLeaving } from '../page/obstacles.ts';
import { listenLast } from '../support/dom.ts';
import { isSamePageAnchor, parseUrl } from '../support/url.ts';
import { fillRequest } from './encode.ts';
import { clearFailedPost } from './post.ts';
import { setting } from './setting.ts';

/** Forms whose POST is on its way. */
const sending = new WeakSet<HTMLFormElement>();

async function submit(
  form: HTMLFormElement,
  submitter: HTMLElement | null,
  action: URL,
  isPost: boolean,
): Promise<void> {
  const options = { target: form };
  emit(
    'form-submit-start',
    { url: new URL(action), method: isPost ? 'POST' : 'GET', submitter },
    options,
  );
  const { url, post } = fillRequest(
    action,
    new FormData(form, submitter),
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
  form.setAttribute('aria-busy', 'true');
  const replaces =
    (submitter?.getAttribute('data-turbo-action') ?? form.getAttribute('data-turbo-action')) ===
    'replace';
  const visit = await carryOut({
    url,
    form,
    action: replaces ? 'replace' : 'advance',
    post,
  });
  sending.delete(form);
  form.removeAttribute('aria-busy');
  // Core blocks a repeat of the same values, counting on the page to go away.
  if (!visit.handedOver) form.removeAttribute('data-drupal-form-submit-last');
  emitTurbo(
    'submit-end',
    { formSubmission, success: !!(visit.shown ?? visit.handedOver ?? visit.downloading) },
    options,
  );
}

export function watchForms(): void {
  listenLast('submit', (event) => {
    const { target: form, submitter } = event;
    // An event that a script has made submits nothing.
    if (event.defaultPrevented || !event.isTrusted || !(form instanceof HTMLFormElement)) return;
    if (sending.has(form)) {
      event.preventDefault();
      return;
    }

    const method = setting(form, submitter, 'method')?.toLowerCase();
    const action = setting(form, submitter, 'action');
    const url = action ? parseUrl(action) : new URL(location.href);
    if (
      !url ||
      method === 'dialog' ||
      belongsToBrowser(url) ||
      !isOurs(form, setting(form, submitter, 'target'), submitter) ||
      // fetch() only sends UTF-8.
      !/^\s*(?:$|utf-?8)/i.test(form.getAttribute('accept-charset') ?? '') ||
      form.matches('[rel~=noreferrer i]') ||
      obstacleToLeaving() ||
      guardObjects()
    ) {
      return;
    }
    event.preventDefault();
    void submit(form, submitter, url, method === 'post');
  });
}
