<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Storage;

/**
 * The kinds of device whose figures are kept apart.
 *
 * @internal
 */
enum Device: string {

  // Any device that is mainly used by touch.
  case Phone = 'phone';
  case Desktop = 'desktop';

  /**
   * Returns the name under which this device's histogram or counter is stored.
   */
  public function nameOf(Series|Counter $figure): string {
    return "$this->value.$figure->value";
  }

}
