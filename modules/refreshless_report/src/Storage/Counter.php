<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Storage;

/**
 * What is counted for each day, beside the times.
 *
 * @internal
 */
enum Counter: string {

  case Prefetched = 'prefetched';
  case Used = 'used';

}
