<?php

declare(strict_types=1);

namespace Drupal\refreshless_report\Hook;

use Drupal\Core\Hook\Attribute\Hook;

/**
 * Hooks for the report's templates.
 *
 * @internal
 */
final class ThemeHooks {

  /**
   * Implements hook_theme().
   *
   * @return array<string, array<string, mixed>>
   *   The templates, which describe their variables.
   */
  #[Hook('theme')]
  public function theme(): array {
    $variables = fn (string ...$names): array => ['variables' => array_fill_keys($names, NULL)];
    return [
      'refreshless_report' => $variables('periods', 'notice', 'devices', 'kept', 'causes', 'prefetches', 'links'),
      'refreshless_report_cause' => $variables('explanation', 'reason', 'share', 'culprit', 'remedy', 'pages'),
      'refreshless_report_chart' => $variables('title', 'lines', 'times', 'dates', 'table'),
      'refreshless_report_share' => $variables('share', 'sentence'),
    ];
  }

}
