<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Storage;

/**
 * The kinds of device whose times are kept apart.
 *
 * @internal
 */
enum Device: string {

  // Any device that is mainly used by touch.
  case Phone = 'phone';
  case Desktop = 'desktop';

}
