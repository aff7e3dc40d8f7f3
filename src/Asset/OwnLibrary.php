<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Render\HtmlResponse;

/**
 * Those of our libraries by which the server tells what a page has.
 *
 * @internal
 */
enum OwnLibrary: string {

  // RefreshLess is on for the page.
  case Client = 'refreshless/client';

  // The page has a frame, or morphs. BlockPages looks only at such pages.
  case Partials = 'refreshless/partials';

  /**
   * Tells whether a page has this library.
   */
  public function isAttachedTo(HtmlResponse $response): bool {
    return $this->isIn($response->getAttachments());
  }

  /**
   * Tells whether a page that is still being built has this library.
   *
   * @param array<string, mixed> $attached
   *   Its `#attached`.
   */
  public function isIn(array $attached): bool {
    return in_array($this->value, $attached['library'] ?? [], TRUE);
  }

}
