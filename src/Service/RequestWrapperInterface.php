<?php

declare(strict_types=1);

namespace Drupal\refreshless\Service;

use Symfony\Component\HttpFoundation\Request;

/**
 * Tells how a request came about.
 *
 * Output that depends on an answer needs the cache context
 * `refreshless_request`. Any client can fake the answers, so they must not
 * decide access.
 */
interface RequestWrapperInterface {

  /**
   * Returns the request.
   */
  public function getRequest(): Request;

  /**
   * Tells whether RefreshLess made the request.
   */
  public function isRefreshless(): bool;

  /**
   * Tells whether the request was made because the visitor seems about to click.
   */
  public function isPrefetch(): bool;

  /**
   * Tells whether the request was made because its link is in view.
   */
  public function isPreload(): bool;

  /**
   * Tells whether the request may be answered with a StreamResponse.
   */
  public function acceptsStream(): bool;

}
