<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Reads from a script's source whether it can do without a full load.
 *
 * The client cannot find this out: on the first page it starts after the other
 * scripts, and it cannot tell the files of an aggregate apart.
 *
 * @internal
 */
final class ScriptScanner {

  private const BEHAVIOR = '/\.behaviors\.([\w$]+)\s*=(?!=)/';

  private const WAITS_FOR_PARSER = '/[(,]\s*["\'`]DOMContentLoaded["\'`]\s*,/';

  private const WAITS_FOR_LOAD = '/\bwindow\s*(?:\.onload\s*=(?!=)|\)?\s*\.(?:addEventListener|on)\(\s*["\']load["\'.])|\bdocument\.write(?:ln)?\(/';

  private const JQUERY_READY = '/\(\s*document\s*\)\s*\.ready\(|(?:\$|\bjQuery)\(\s*(?:function\b|\(\s*\$?\s*\)\s*=>)/';

  /**
   * Scans a library's file.
   *
   * @param string $source
   *   Its source.
   * @param string $path
   *   Its path from Drupal's root.
   * @param bool $minified
   *   Whether its library calls it minified.
   *
   * @return array{behaviors: list<string>, full_load: string}
   *   The behaviours it defines, and when it needs a full load: to `enter` a
   *   page that has it, to `leave` one (it would not start again on the next),
   *   both, or never.
   */
  public static function scan(string $source, string $path, bool $minified): array {
    preg_match_all(self::BEHAVIOR, $source, $matches);
    $behaviors = array_values(array_unique($matches[1]));
    // Core starts the path of a component's file at the core folder.
    $path = (string) preg_replace('~^core/\.\./~', '', $path);
    $isVendor = $minified || str_starts_with($path, 'libraries/');
    return [
      'behaviors' => $behaviors,
      // Core's scripts need no guess: CoreLibraryHooks mends those that need it.
      'full_load' => str_starts_with($path, 'core/') ? '' : self::fullLoad($source, $isVendor, (bool) $behaviors),
    ];
  }

  /**
   * Judges a script by the events it waits for.
   */
  private static function fullLoad(string $source, bool $isVendor, bool $hasBehaviors): string {
    // A script with behaviours, or a vendor's plugin, is started by other code.
    // If it waits for `load` or `ready`, that is only for a side job.
    $startsItself = !$isVendor && !$hasBehaviors;
    $waits = preg_match(self::WAITS_FOR_PARSER, $source) || ($startsItself && preg_match(self::WAITS_FOR_LOAD, $source));
    if ($waits && !str_contains($source, 'readyState')) {
      return 'enter leave';
    }
    return $startsItself && ($waits || preg_match(self::JQUERY_READY, $source)) ? 'leave' : '';
  }

}
