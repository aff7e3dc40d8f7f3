<?php

declare(strict_types=1);

namespace Drupal\refreshless_kinds_test\Hook;

use Drupal\Core\Hook\Attribute\Hook;

/**
 * Swaps scripts of core's, and adds one to a library of core's.
 */
final class SwapHooks {

  private const FOLDER = 'modules/refreshless/tests/modules/refreshless_kinds_test/js';

  /**
   * Implements hook_library_info_alter().
   */
  #[Hook('library_info_alter')]
  public function alterLibraries(array &$libraries, string $extension): void {
    if ($extension === 'core') {
      $libraries['drupal.timezone']['js'] = ['/' . self::FOLDER . '/swapped-early.js' => []];
      $libraries['drupal.progress']['js']['/' . self::FOLDER . '/added.js'] = [];
    }
  }

  /**
   * Implements hook_js_alter().
   */
  #[Hook('js_alter')]
  public function swapScript(array &$javascript): void {
    if ($script = $javascript['core/misc/checkbox.js'] ?? NULL) {
      unset($javascript['core/misc/checkbox.js'], $script['refreshless_covered']);
      $javascript[self::FOLDER . '/swapped-late.js'] = ['data' => self::FOLDER . '/swapped-late.js'] + $script;
    }
  }

}
