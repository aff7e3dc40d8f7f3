<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Hook\Attribute\Hook;
use Drupal\Core\Hook\Order\Order;
use Drupal\refreshless\Asset\ScriptScanner;
use Symfony\Component\DependencyInjection\Attribute\Autowire;

/**
 * Hooks that describe scripts.
 *
 * @internal
 */
final class AssetHooks {

  public function __construct(
    #[Autowire(param: 'app.root')]
    private readonly string $root,
  ) {}

  /**
   * Implements hook_js_alter().
   *
   * Core caches the result, so files are read once for each set of libraries.
   *
   * @param array<string, array<string, mixed>> $javascript
   *   The page's scripts.
   */
  #[Hook('js_alter', order: Order::Last)]
  public function scanScripts(array &$javascript): void {
    foreach ($javascript as &$script) {
      $file = $this->root . '/' . $script['data'];
      if ($script['type'] === 'file' && is_file($file)) {
        $scanned = ScriptScanner::scan((string) file_get_contents($file), $script['data'], !empty($script['minified']));
        $script[ScriptScanner::KEY] = ($script[ScriptScanner::KEY] ?? []) + $scanned;
      }
    }
  }

}
