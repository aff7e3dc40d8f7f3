<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Cache\CacheTagsInvalidatorInterface;
use Drupal\Core\Hook\Attribute\Hook;
use Drupal\refreshless\Http\RequestState;
use Drupal\refreshless\Message\MessageReceipts;
use Drupal\refreshless\Prefetch\HeaderCheck;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Hooks for enabling and uninstalling.
 *
 * @internal
 */
final class InstallHooks {

  public function __construct(
    private readonly CacheTagsInvalidatorInterface $invalidator,
    private readonly MessageReceipts $receipts,
    private readonly HeaderCheck $headerCheck,
    private readonly RequestStack $requestStack,
  ) {}

  /**
   * Implements hook_modules_installed().
   *
   * @param list<string> $modules
   *   The modules that were installed.
   */
  #[Hook('modules_installed')]
  public function refreshCachedPages(array $modules): void {
    // Cached pages lack the libraries that this module and its submodules attach.
    if (preg_grep('/^refreshless(_|$)/', $modules)) {
      $this->invalidator->invalidateTags(['library_info', 'rendered']);
    }
  }

  /**
   * Implements hook_module_preuninstall().
   */
  #[Hook('module_preuninstall')]
  public function prepareUninstall(string $module): void {
    if ($module === 'refreshless') {
      $this->receipts->clear();
      $this->headerCheck->clear();
      RequestState::ofMain($this->requestStack)->uninstallsModule = TRUE;
    }
  }

}
