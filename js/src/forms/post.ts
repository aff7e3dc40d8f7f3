import type { Post } from '../navigation/visit.ts';
import { create, root } from '../support/dom.ts';

const messageId = 'refreshless-failed-post';

export function clearFailedPost(): void {
  document.querySelector(`[data-drupal-message-id=${messageId}]`)?.remove();
}

export function reportFailedPost(): void {
  const messages = new Drupal.Message();
  clearFailedPost();
  messages.add(
    Drupal.t(
      'The site did not answer, so the form may not have been received. Your input is still here. Check your connection and try again.',
    ),
    { type: 'error', id: messageId },
  );
  messages.select(messageId)?.scrollIntoView({ block: 'center', behavior: 'instant' });
}

/** Has the browser send a POST that the server has not taken, as after a 307. */
export function repeatPost(url: URL, { entries, enctype }: Post): void {
  const form = create('form', {
    action: url.href,
    method: 'post',
    enctype,
    target: '_self',
    hidden: '',
  });
  form.addEventListener('formdata', ({ formData }) => {
    for (const entry of entries) formData.append(...entry);
  });
  root.append(form);
  form.submit();
}
