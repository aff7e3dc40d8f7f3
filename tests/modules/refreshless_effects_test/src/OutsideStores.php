<?php

declare(strict_types=1);

namespace Drupal\refreshless_effects_test;

use Drupal\Core\KeyValueStore\KeyValueFactoryInterface;
use Drupal\Core\KeyValueStore\NullStorageExpirable;

/**
 * Stands in for Redis as the back end of a key-value store, and counts its writes.
 */
final class OutsideStores implements KeyValueFactoryInterface {

  /**
   * {@inheritdoc}
   */
  public function get($collection): NullStorageExpirable {
    return new class($collection) extends NullStorageExpirable {

      /**
       * {@inheritdoc}
       */
      public function set($key, $value): void {
        Tally::add($key);
      }

      /**
       * {@inheritdoc}
       */
      public function setWithExpire($key, $value, $expire): void {
        Tally::add($key);
      }

    };
  }

}
