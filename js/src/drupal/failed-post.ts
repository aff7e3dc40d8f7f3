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
