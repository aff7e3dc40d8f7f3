<?php

declare(strict_types=1);

namespace Drupal\refreshless\Signal;

use Drupal\Core\Cache\RefinableCacheableDependencyInterface;

/**
 * A fact that two pages must agree on to be shown in one document.
 *
 * Tag a service that implements this with `refreshless.signal`. Signals are
 * compared by descending tag priority, and the first that differs is the reason
 * for the full load.
 */
interface SignalInterface {

  /**
   * Returns the reload reason: lower-case letters, digits and underscores.
   */
  public function name(): string;

  /**
   * Returns the value for the current request. Visitors can read it.
   *
   * @param \Drupal\Core\Cache\RefinableCacheableDependencyInterface $cacheability
   *   Add to this whatever the value depends on.
   */
  public function value(RefinableCacheableDependencyInterface $cacheability): string;

}
