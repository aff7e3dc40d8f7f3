<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Extension\ExtensionPathResolver;
use Drupal\Core\Hook\Attribute\Hook;
use Drupal\refreshless\Asset\LibraryDeclaration;

/**
 * Mends core's scripts that assume one page for each document.
 *
 * @see docs/compatibility.md
 *
 * @internal
 */
final class CoreLibraryHooks {

  /**
   * Files of js/dist/adapters, by the library that each is added to.
   */
  private const ADAPTERS = [
    'big_pipe/big_pipe' => 'big-pipe',
    'ckeditor5/internal.admin' => 'ckeditor5-admin',
    'claro/drupal.nav-tabs' => 'claro-tabs',
    'claro/tableselect' => 'claro-bulk-actions',
    'contextual/drupal.contextual-links' => 'contextual',
    'contextual/drupal.contextual-toolbar' => 'contextual-toolbar',
    'core/ckeditor5' => 'ckeditor5',
    'core/drupal.ajax' => 'ajax',
    'core/drupal.collapse' => 'details',
    'core/drupal.debounce' => 'debounce',
    'core/drupal.dialog' => 'dialog',
    'core/drupal.dialog.ajax' => 'dialog-ajax',
    'core/drupal.dialog.off_canvas' => 'off-canvas',
    'core/drupal.displace' => 'displace',
    'core/drupal.dropbutton' => 'dropbutton',
    'core/drupal.htmx' => 'htmx',
    'core/drupal.tabledrag' => 'table-drag',
    'core/drupal.tableresponsive' => 'table-responsive',
    'core/jquery' => 'jquery',
    'editor/drupal.editor' => 'editor',
    'history/api' => 'history',
    'locale/translations' => 'translations',
    'navigation/internal.dropdown' => 'navigation-dropdown',
    'olivero/navigation-base' => 'olivero',
    'olivero/navigation-primary' => 'olivero-navigation',
    'olivero/search-wide' => 'olivero-search',
    'toolbar/toolbar' => 'toolbar',
  ];

  /**
   * What these libraries would declare, if they knew of us.
   */
  private const DECLARATIONS = [
    'core/drupal.dialog' => ['keep_settings' => 'dialog'],
    'core/drupal.htmx' => ['rerun' => ['htmx-assets.js', 'htmx-behaviors.js']],
    'history/api' => ['rerun' => 'history.js'],
    'history/mark-as-read' => ['rerun' => 'mark-as-read.js'],
    'olivero/navigation-base' => ['rerun' => 'navigation-utils.js'],
    'olivero/navigation-primary' => ['rerun' => 'second-level-navigation.js'],
    'olivero/search-wide' => ['rerun' => 'search.js'],
    'toolbar/toolbar.escapeAdmin' => ['rerun' => 'escapeAdmin.js'],
    'toolbar/toolbar.menu' => ['rerun' => 'toolbar.menu.js'],
  ];

  public function __construct(
    private readonly ExtensionPathResolver $paths,
  ) {}

  /**
   * Implements hook_library_info_alter().
   *
   * @param array<string, array<string, mixed>> $libraries
   *   An extension's libraries.
   * @param string $extension
   *   Its name.
   */
  #[Hook('library_info_alter')]
  public function adapt(array &$libraries, string $extension): void {
    $folder = '/' . $this->paths->getPath('module', 'refreshless') . '/js/dist/adapters';
    foreach ($libraries as $name => &$library) {
      if ($declaration = self::DECLARATIONS["$extension/$name"] ?? NULL) {
        $library[LibraryDeclaration::KEY] ??= $declaration;
      }
      if ($adapter = self::ADAPTERS["$extension/$name"] ?? NULL) {
        $file = ['minified' => TRUE];
        // This one must come before drupal.js; the others follow their scripts.
        if ($adapter === 'translations') {
          $file['weight'] = -19;
        }
        else {
          // Closely: BigPipe attaches behaviours as soon as its own script has run.
          $weights = array_map(static fn (array $options) => $options['weight'] ?? 0, $library['js'] ?? []);
          $file['weight'] = $weights ? max(-17, ...array_values($weights)) : 0;
          // Where jQuery is in the head, it must not draw drupal.js there.
          if ($adapter !== 'jquery') {
            $library['dependencies'][] = 'core/drupal';
          }
        }
        $library['js']["$folder/$adapter.js"] = $file;
      }
    }
  }

}
