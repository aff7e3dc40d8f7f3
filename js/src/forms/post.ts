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

/** Has the browser send entries that no server has taken yet: by POST, given an encoding. */
export function submitInFull(
  url: URL,
  entries: FormData,
  enctype: string | false,
  charset = '',
): void {
  const form = create('form', {
    action: url.href,
    ...(enctype !== false && { method: 'post', enctype }),
    'accept-charset': charset,
    target: '_self',
    hidden: '',
  });
  form.addEventListener('formdata', ({ formData }) => {
    for (const entry of entries) formData.append(...entry);
  });
  root.append(form);
  form.submit();
}
