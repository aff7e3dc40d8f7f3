const messageId = 'refreshless-failed-post';

/** What went wrong: no answer came, a sign-on has come between, or the answer was this status alone. */
export type PostFailure = 'no-answer' | 'sign-on' | number;

export function clearFailedPost(): void {
  document.querySelector(`[data-drupal-message-id=${messageId}]`)?.remove();
}

function describe(failure: PostFailure): string {
  if (failure === 'sign-on')
    return Drupal.t(
      'The form was redirected, and may not have been received. You may have to sign in again. Your input is still here. <a href="@url" target="_blank">Sign in in a new tab</a>, and then send the form again.',
      { '@url': location.href },
    );
  return failure === 'no-answer'
    ? Drupal.t(
        'The site did not answer, so the form may not have been received. Your input is still here. Check your connection and try again.',
      )
    : Drupal.t(
        'The site answered with error @status, so the form may not have been saved. Your input is still here.',
        { '@status': String(failure) },
      );
}

export function reportFailedPost(failure: PostFailure = 'no-answer'): void {
  const messages = new Drupal.Message();
  clearFailedPost();
  messages.add(describe(failure), { type: 'error', id: messageId });
  messages.select(messageId)?.scrollIntoView({ block: 'center', behavior: 'instant' });
}
