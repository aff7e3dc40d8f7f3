<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Page;

use Drupal\refreshless_report\Storage\Histogram;

/**
 * What can be said of the medians of two groups of clicks.
 *
 * @internal
 */
enum Comparison {

  case TooFew;
  case Unclear;
  case Faster;
  case Slower;

  /**
   * How many samples each group needs.
   */
  public const ENOUGH = 100;

  /**
   * Finds a difference only if the medians' 95% confidence intervals lie apart.
   */
  public static function of(Histogram $times, Histogram $baseline): self {
    return match (TRUE) {
      min($times->size, $baseline->size) < self::ENOUGH => self::TooFew,
      self::bound($times, 1) < self::bound($baseline, -1) => self::Faster,
      self::bound($times, -1) > self::bound($baseline, 1) => self::Slower,
      default => self::Unclear,
    };
  }

  /**
   * Returns the upper (1) or lower (-1) end of a median's confidence interval.
   */
  private static function bound(Histogram $times, int $side): float {
    // The number of samples below the true median is binomial, with a deviation of √n / 2.
    return (float) $times->quantile(0.5 + $side * 1.96 / 2 / sqrt($times->size));
  }

}
