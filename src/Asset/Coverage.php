<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Extension\ExtensionPathResolver;
use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\Core\Extension\ThemeHandlerInterface;

/**
 * Knows which code is ours, and which of core's has been checked.
 *
 * It goes by where a file is, not by its extension's name: what leaves core lives
 * on under the same name, and may become anything.
 *
 * @internal
 */
final class Coverage {

  private const OURS = ['refreshless', 'refreshless_debug', 'refreshless_preloader', 'refreshless_report', 'refreshless_transitions', 'refreshless_turbo'];

  /**
   * The part of CheckedCore::FILES that holds for this version of core.
   *
   * @var array<string, list<string>>
   */
  private readonly array $files;

  public function __construct(
    private readonly ExtensionPathResolver $paths,
    private readonly ModuleHandlerInterface $modules,
    private readonly ThemeHandlerInterface $themes,
    string $version = \Drupal::VERSION,
  ) {
    $isChecked = in_array(preg_replace('~^\d+\.\d+\K.*~', '', $version), CheckedCore::VERSIONS, TRUE);
    $this->files = $isChecked ? CheckedCore::FILES : array_intersect_key(CheckedCore::FILES, array_flip(CheckedCore::FOUNDATION));
  }

  /**
   * Tells whether a library is of our module or of a submodule.
   */
  public static function isOurs(string $library): bool {
    return in_array(strstr($library, '/', TRUE), self::OURS, TRUE);
  }

  /**
   * Returns the folder of a library's extension, or '' if that is not installed.
   */
  public function folderOf(string $library): string {
    $extension = (string) strstr($library, '/', TRUE);
    return match (TRUE) {
      $extension === 'core' => 'core',
      $this->modules->moduleExists($extension) => $this->paths->getPath('module', $extension),
      $this->themes->themeExists($extension) => $this->paths->getPath('theme', $extension),
      default => '',
    };
  }

  /**
   * Tells whether a library is ours, or of a covered extension. It may have new files.
   */
  public function hasLibrary(string $library): bool {
    // Every extension's components are libraries of `core`. Their paths decide.
    return self::isOurs($library)
      || (!str_starts_with($library, 'core/components.') && isset($this->files[$this->folderOf($library)]));
  }

  /**
   * Tells whether a file is ours, or covered, by its path from Drupal's root.
   */
  public function hasFile(string $path): bool {
    $path = ScriptFile::normalize($path);
    foreach ($this->files as $folder => $names) {
      if (str_starts_with($path, "$folder/") && in_array(preg_replace('~\.js$~', '', substr($path, strlen("$folder/"))), $names, TRUE)) {
        return TRUE;
      }
    }
    $ours = preg_quote($this->paths->getPath('module', 'refreshless'), '~');
    $packages = implode('|', array_map(preg_quote(...), CheckedCore::PACKAGES));
    return (bool) preg_match("~^(?:$ours/(?:modules/\w+/)?js/dist|core/assets/vendor/(?:$packages))/~", $path);
  }

}
