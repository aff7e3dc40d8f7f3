<?php

declare(strict_types=1);

namespace Drupal\refreshless\Signal;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\RefinableCacheableDependencyInterface;
use Symfony\Component\DependencyInjection\Attribute\AutowireIterator;

/**
 * Collects the tagged signals.
 *
 * @internal
 */
final class Signals {

  /**
   * @param iterable<\Drupal\refreshless\Signal\SignalInterface> $signals
   *   The signals, in the order in which they are compared.
   */
  public function __construct(
    #[AutowireIterator('refreshless.signal')]
    private readonly iterable $signals,
  ) {}

  /**
   * Returns the current values.
   *
   * @return array<string, string>
   *   Values by name, encoded so that the client can send them in a header.
   */
  public function collect(RefinableCacheableDependencyInterface $cacheability): array {
    $values = [];
    // Each addition to a page's long lists of tags and contexts sifts them anew.
    $own = new CacheableMetadata();
    foreach ($this->signals as $signal) {
      $name = $signal->name();
      if (!preg_match('/^[a-z][a-z0-9_]*$/D', $name) || isset($values[$name])) {
        throw new \LogicException(sprintf('The signal %s needs a name of its own, made of lower-case letters, digits and underscores. It has "%s".', $signal::class, $name));
      }
      $values[$name] = rawurlencode($signal->value($own));
    }
    $cacheability->addCacheableDependency($own);
    return $values;
  }

}
