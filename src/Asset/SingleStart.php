<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Recognises a lasting script that starts only as its document loads.
 *
 * Such a script would be dead on the second page, so its pages are left by a full
 * load. A page script needs no such guess: it starts again.
 *
 * @internal
 */
final class SingleStart {

  private const WAITS_FOR_PARSER = '/[(,]\s*["\'`]DOMContentLoaded["\'`]\s*,/';

  private const WAITS_FOR_LOAD = '/\bwindow\s*(?:\.onload\s*=(?!=)|\)?\s*\.(?:addEventListener|on)\(\s*["\']load["\'.])|(?<![\w$.])addEventListener\(\s*["\']load["\']|\bdocument\.write(?:ln)?\(/';

  private const JQUERY_READY = '/\(\s*document\s*\)\s*\.ready\(|(?:\$|\bjQuery)\(\s*(?:function\b|\(\s*\$?\s*\)\s*=>)/';

  /**
   * Judges a library's file by the events that it waits for.
   *
   * @param string $source
   *   Its source.
   * @param string $path
   *   Its path from Drupal's root, or its URI.
   * @param bool $minified
   *   Whether its library calls it minified.
   */
  public static function isIn(string $source, string $path, bool $minified): bool {
    $path = ScriptFile::normalize($path);
    // Sites count on having no full loads for core's files and for generated ones.
    if (str_starts_with($path, 'core/') || str_contains($path, '://') || ScriptScanner::listens($source)) {
      return FALSE;
    }
    // A script with behaviours, or a vendor's plugin, is started by other code.
    // If it waits for `load` or `ready`, that is only for a side job.
    if ($minified || str_starts_with($path, 'libraries/') || ScriptScanner::behaviors($source)) {
      return preg_match(self::WAITS_FOR_PARSER, $source) && !str_contains($source, 'readyState');
    }
    return preg_match(self::WAITS_FOR_PARSER, $source) || preg_match(self::WAITS_FOR_LOAD, $source) || preg_match(self::JQUERY_READY, $source);
  }

}
