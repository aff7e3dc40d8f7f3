<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Extension\ExtensionPathResolver;

/**
 * Knows which code is ours, and which of core's the crawl covers.
 *
 * The lists allow by name, so that what a later core adds is a page script.
 *
 * @internal
 */
final class Coverage {

  private const OURS = ['refreshless', 'refreshless_debug', 'refreshless_preloader', 'refreshless_transitions', 'refreshless_turbo'];

  /**
   * The stable modules of Drupal 11.3.
   */
  private const MODULES = [
    'announcements_feed', 'automated_cron', 'basic_auth', 'big_pipe', 'block', 'block_content', 'breakpoint', 'ckeditor5',
    'comment', 'config', 'config_translation', 'contact', 'content_moderation', 'content_translation', 'contextual',
    'datetime', 'datetime_range', 'dblog', 'dynamic_page_cache', 'editor', 'field', 'field_ui', 'file', 'filter', 'help',
    'history', 'image', 'inline_form_errors', 'jsonapi', 'language', 'layout_builder', 'layout_discovery', 'link', 'locale',
    'media', 'media_library', 'menu_link_content', 'menu_ui', 'navigation', 'node', 'options', 'page_cache', 'path',
    'path_alias', 'responsive_image', 'rest', 'search', 'serialization', 'settings_tray', 'shortcut', 'syslog', 'system',
    'taxonomy', 'telephone', 'text', 'toolbar', 'update', 'user', 'views', 'views_ui', 'workflows', 'workspaces',
    'workspaces_ui',
  ];

  private const THEMES = ['claro', 'olivero', 'umami'];

  public function __construct(
    private readonly ExtensionPathResolver $paths,
  ) {}

  /**
   * Tells whether a library is of our module or of a submodule.
   */
  public static function isOurs(string $library): bool {
    return in_array(strstr($library, '/', TRUE), self::OURS, TRUE);
  }

  /**
   * Tells whether a library is ours, or covered.
   */
  public static function hasLibrary(string $library): bool {
    // Every extension's components are libraries of `core`. Their paths decide.
    return !str_starts_with($library, 'core/components.')
      && in_array(strstr($library, '/', TRUE), ['core', ...self::OURS, ...self::MODULES, ...self::THEMES], TRUE);
  }

  /**
   * Tells whether a file is ours, or covered, by its path from Drupal's root.
   */
  public function hasFile(string $path): bool {
    $ours = preg_quote($this->paths->getPath('module', 'refreshless'), '~');
    $modules = implode('|', self::MODULES);
    $themes = implode('|', self::THEMES);
    return (bool) preg_match(
      "~^(?:$ours/(?:modules/\w+/)?js/dist|core/(?:misc|assets|modules/(?:$modules)|(?:profiles/demo_umami/)?themes/(?:$themes)))/(?!tests/)~",
      ScriptFile::normalize($path),
    );
  }

}
