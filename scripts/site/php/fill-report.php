<?php

/**
 * @file
 * Fills the Report submodule's tables to their limits, for the benchmark.
 *
 * Returns by how many bytes that has grown the site's SQLite database.
 */

declare(strict_types=1);

use Drupal\refreshless_report\Storage\Causes;
use Drupal\refreshless_report\Storage\Counter;
use Drupal\refreshless_report\Storage\Days;
use Drupal\refreshless_report\Storage\Device;
use Drupal\refreshless_report\Storage\Histogram;
use Drupal\refreshless_report\Storage\Series;

$database = \Drupal::database();
$pragma = fn (string $name): int => (int) $database->query("PRAGMA $name")?->fetchField();
$size = fn (): int => ($pragma('page_count') - $pragma('freelist_count')) * $pragma('page_size');
$before = $size();

// A million clicks a day, spread over every bucket.
$buckets = range(0, (int) array_key_last(Histogram::of([PHP_INT_MAX])->buckets));
$perBucket = intdiv(1_000_000, count($buckets) * count(Device::cases()) * count(Series::cases()));
foreach (\Drupal::service(Days::class)->last(Days::KEPT) as $day) {
  $counts = $database->insert('refreshless_report_count')->fields(['day', 'name', 'bucket', 'total']);
  foreach (Device::cases() as $device) {
    foreach (Series::cases() as $series) {
      foreach ($buckets as $bucket) {
        $counts->values([$day, $device->nameOf($series), $bucket, $perBucket]);
      }
    }
    foreach (Counter::cases() as $counter) {
      $counts->values([$day, $device->nameOf($counter), 0, 100_000]);
    }
  }
  $counts->execute();

  // No two days share a pair of pages, so the page's queries have the most groups.
  $causes = $database->insert('refreshless_report_cause')->fields(['day', 'hash', 'reason', 'culprit', 'from_page', 'to_page', 'total', 'tries']);
  foreach (range(1, Causes::ROWS_PER_DAY) as $row) {
    $causes->values([$day, md5("$day $row"), 'script_conflict', 'example/library_' . $row % 10, "/node/$row", "/node/$day", 666, 333]);
  }
  $causes->execute();
}
return $size() - $before;
