<?php

declare(strict_types=1);

namespace Drupal\refreshless_effects_test;

/**
 * Counts effects in files, which no guard can see. Each test's database has its own.
 */
final class Tally {

  /**
   * Counts one more.
   */
  public static function add(string $effect): void {
    file_put_contents(self::file($effect), '.', FILE_APPEND);
  }

  /**
   * Returns the count.
   */
  public static function of(string $effect): int {
    return is_file(self::file($effect)) ? strlen(file_get_contents(self::file($effect))) : 0;
  }

  /**
   * Returns the file for an effect.
   */
  private static function file(string $effect): string {
    $database = \Drupal::database()->getConnectionOptions()['database'];
    return dirname($database, 2) . "/private/fixtures/tally-$effect-" . basename($database);
  }

}
