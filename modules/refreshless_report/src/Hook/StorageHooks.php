<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Hook;

use Drupal\Core\Hook\Attribute\Hook;
use Drupal\refreshless_report\Storage\Causes;
use Drupal\refreshless_report\Storage\Counts;
use Drupal\refreshless_report\Storage\Days;

/**
 * Hooks that keep the tables small.
 *
 * @internal
 */
final class StorageHooks {

  public function __construct(
    private readonly Days $days,
    private readonly Counts $counts,
    private readonly Causes $causes,
  ) {}

  /**
   * Implements hook_cron().
   */
  #[Hook('cron')]
  public function prune(): void {
    [$oldest] = $this->days->last(Days::KEPT);
    $this->counts->deleteBefore($oldest);
    $this->causes->deleteBefore($oldest);
  }

}
