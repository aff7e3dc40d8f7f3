<?php

declare(strict_types=1);

namespace Drupal\refreshless_turbo\Hook;

use Drupal\Core\Hook\Attribute\Hook;

/**
 * Hooks that attach refreshless_turbo/refreshless wherever RefreshLess runs.
 *
 * @internal
 */
final class LibraryHooks {

  /**
   * Implements hook_library_info_alter().
   *
   * @param array<string, array<string, mixed>> $libraries
   *   An extension's libraries.
   * @param string $extension
   *   Its name.
   */
  #[Hook('library_info_alter')]
  public function joinClient(array &$libraries, string $extension): void {
    if ($extension === 'refreshless') {
      $libraries['client']['dependencies'][] = 'refreshless_turbo/refreshless';
    }
  }

}
