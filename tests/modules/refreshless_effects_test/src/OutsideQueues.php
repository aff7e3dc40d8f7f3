<?php

declare(strict_types=1);

namespace Drupal\refreshless_effects_test;

use Drupal\Core\Queue\Memory;
use Drupal\Core\Queue\QueueFactoryInterface;

/**
 * Stands in for Redis as the back end of queues, and counts their items.
 */
final class OutsideQueues implements QueueFactoryInterface {

  /**
   * {@inheritdoc}
   */
  public function get($name): Memory {
    return new class($name) extends Memory {

      /**
       * {@inheritdoc}
       */
      public function createItem($data): int {
        Tally::add('queue');
        return 1;
      }

    };
  }

}
