<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\big_pipe\Render\BigPipeResponse;
use Drupal\Component\Serialization\Json;
use Drupal\Component\Utility\Html;
use Drupal\Core\Ajax\AjaxResponse;
use Drupal\Core\Ajax\RedirectCommand;

/**
 * Sends BigPipe's response to a prefetch, and breaks off at a block's change.
 *
 * Once the headers are sent it is too late to refuse, so the stream ends with one
 * redirect to the page itself. The client drops a prefetch that redirects. If a
 * click has already shown the page, the client loads it in full, which makes the
 * change for real.
 *
 * @internal
 */
final class GuardedStream extends BigPipeResponse {

  /**
   * The IDs of the placeholders that are still to be filled, by their selectors.
   *
   * @var array<string, string>
   */
  private array $waiting = [];

  public function __construct(
    private readonly BigPipeResponse $page,
    private readonly ChangeGuard $guard,
    private readonly string $url,
  ) {
    parent::__construct($page->getOriginalHtmlResponse());
    $this->headers->replace($page->headers->allPreserveCase());
    foreach (array_keys($page->getAttachments()['big_pipe_placeholders'] ?? []) as $id) {
      if (str_contains((string) $page->getContent(), "data-big-pipe-placeholder-id=\"$id\"")) {
        $this->waiting['[data-big-pipe-placeholder-id="' . Html::decodeEntities((string) $id) . '"]'] = (string) $id;
      }
    }
  }

  /**
   * Lets a rendered block be sent, unless something has changed.
   */
  public function admit(AjaxResponse $block): void {
    if ($this->guard->change()) {
      throw new ChangeAttempt();
    }
    $this->waiting = array_diff_key($this->waiting, array_flip(array_filter(array_column($block->getCommands(), 'selector'))));
    $this->stopWatchingAtEnd();
  }

  /**
   * {@inheritdoc}
   */
  public function sendContent(): static {
    $this->stopWatchingAtEnd();
    try {
      $this->page->sendContent();
    }
    catch (\Throwable $error) {
      // The guard is asked, since a ChangeAttempt can arrive wrapped in another
      // error: an inline template, for one, wraps it in an exception of Twig's.
      if (!$this->guard->change()) {
        throw $error;
      }
    }
    finally {
      // A change may come without an error here, since BigPipe skips a block that
      // throws an exception.
      if ($this->guard->change()) {
        $this->sendRedirect();
      }
      $this->guard->stop();
    }
    return $this;
  }

  /**
   * Sends the redirect as the replacement for a placeholder that is still waiting.
   *
   * The client ignores a replacement for any other placeholder.
   */
  private function sendRedirect(): void {
    printf(
      '<script type="application/vnd.drupal-ajax" data-big-pipe-replacement-for-placeholder-with-id="%s">%s</script>',
      reset($this->waiting),
      Json::encode([(new RedirectCommand($this->url))->render()]),
    );
  }

  /**
   * Stops watching after the last block, when core goes on to close the session.
   */
  private function stopWatchingAtEnd(): void {
    if (!$this->waiting) {
      $this->guard->stop();
    }
  }

}
