<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Storage;

/**
 * The counters and histograms of a period.
 *
 * @internal
 */
final class Figures {

  /**
   * @param list<int> $days
   *   The period, the oldest day first.
   * @param array<string, array<int, array<int, int>>> $totals
   *   The stored numbers, by name, day and bucket.
   */
  public function __construct(
    public readonly array $days,
    private readonly array $totals,
  ) {}

  /**
   * Returns a counter of one device.
   *
   * @return array<int, int>
   *   Its value for each day that has one.
   */
  public function counts(Device $device, Counter $counter): array {
    return array_map(array_sum(...), $this->totals[$device->nameOf($counter)] ?? []);
  }

  /**
   * Returns the times of some series together.
   *
   * @return array<int, \Drupal\refreshless_report\Storage\Histogram>
   *   A histogram for each day of the period.
   */
  public function times(Device $device, Series ...$series): array {
    $times = [];
    foreach ($this->days as $day) {
      $times[$day] = Histogram::sum(array_map(fn (Series $one): Histogram => new Histogram($this->totals[$device->nameOf($one)][$day] ?? []), $series));
    }
    return $times;
  }

  /**
   * Returns a counter's sum, or the number of a series' clicks, on all devices.
   */
  public function total(Series|Counter $figure): int {
    $total = 0;
    foreach (Device::cases() as $device) {
      $total += array_sum(array_map(array_sum(...), $this->totals[$device->nameOf($figure)] ?? []));
    }
    return $total;
  }

}
