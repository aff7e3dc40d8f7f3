<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Reads from a script's source what the client cannot see.
 *
 * @internal
 */
final class ScriptScanner {

  private const BEHAVIOR = '/\.behaviors\.([\w$]+)\s*=(?!=)/';

  /**
   * An event's name in a string. Turbo's are listed, since "turbo" is a common word.
   */
  private const EVENT = '/["\'`\s](?:refreshless:[a-z]|turbo:(?:before-|submit-|frame-|fetch-|(?:load|render|visit|click|morph|reload)\b))|["\'`](?:refreshless|turbo):(?:\$\{|["\'`]\s*(?:\+|\.concat\b))/';

  private const API = '/\.(?:RefreshLess|refreshlessProgressBar)\b|\[["\'](?:RefreshLess|Turbo)["\']\]|\{[\w$\s,]*\b(?:RefreshLess|Turbo)\b[\w$\s,:]*\}\s*=(?!=)|\b(?:window|globalThis|self)\.Turbo\b|\btypeof Turbo\b|(?<![\w$.])Turbo\??\.(?:visit|cache|session|config|navigator|renderStreamMessage|(?:dis)?connectStreamSource|StreamActions|setProgressBarDelay)\b/';

  private const TURBO = '/(?<![\w$.])Turbo\??\.\w|\b(?:window|globalThis|self)(?:\.Turbo\b|\[["\']Turbo["\']\])|\{[\w$\s,]*\bTurbo\b[\w$\s,:]*\}\s*=(?!=)/';

  private const MARKUP = '/\bdata-refreshless\b|\bdata-turbo(?![\w-])|\bdata-turbo-(?:action|confirm|eval|frame|method|permanent|prefetch|preview|stream|temporary|track|visit-direction)\b|\bdataset\.(?:refreshless|turbo)(?![a-z])|(?<![\w\/-])turbo-(?:frame|stream)\b|(?<![\w\/])refreshless-(?:(?:document-)?progress-bar|page-transition)\b|\[name=["\']?refreshless\b/';

  /**
   * The option `global: false`. jQuery's own source has it too, after `async: false`.
   */
  private const NOT_GLOBAL = '/\basync\s*:\s*(?:false|!1)\s*,\s*global\b(*SKIP)(*FAIL)|\bglobal["\']?\s*:\s*(?:false|!1)\b/';

  private const JQUERY_REQUEST = '/\.ajax(?:Setup)?\s*\(|(?:\$|\bjQuery)\.(?:get|post|getJSON)\s*\(/';

  private const ASSIGNMENT = '/(?<![\w$.])(?:window|globalThis|self|document|Drupal|drupalSettings|jQuery|\$)(?:\s*+(?|\.\s*+([\w$]++)|\[\s*+["\'`]([^\s"\'`]++)["\'`]\s*+\]|\[[\w$.]++\]()))++\s*+(?:\?\?|\|\|)?=(?![=>])/';

  /**
   * Lists the behaviours that a script defines.
   *
   * @return list<string>
   *   Their names.
   */
  public static function behaviors(string $source): array {
    return self::captures(self::BEHAVIOR, $source);
  }

  /**
   * Lists the signs that a script was written to outlast its page.
   *
   * @return list<string>
   *   Any of `names` and `poller`.
   */
  public static function reasonsToLast(string $source): array {
    $mayName = stripos($source, 'refreshless') !== FALSE || stripos($source, 'turbo') !== FALSE;
    return array_keys(array_filter([
      'names' => $mayName && (self::namesEvent($source) || preg_match(self::API, $source) || preg_match(self::MARKUP, $source)),
      'poller' => preg_match(self::NOT_GLOBAL, $source) && preg_match(self::JQUERY_REQUEST, $source),
    ]));
  }

  /**
   * Tells whether a script names one of our events, or of Turbo's.
   */
  public static function namesEvent(string $source): bool {
    return (bool) preg_match(self::EVENT, $source);
  }

  /**
   * Tells whether a script uses the global `Turbo`.
   */
  public static function namesTurbo(string $source): bool {
    return str_contains($source, 'Turbo') && preg_match(self::TURBO, $source);
  }

  /**
   * Lists the members that a script assigns under the objects that pages share.
   *
   * @return list<string>
   *   The last name of each chain.
   */
  public static function assignments(string $source): array {
    return self::captures(self::ASSIGNMENT, $source);
  }

  /**
   * Tells whether a script may import a module as it runs.
   */
  public static function imports(string $source): bool {
    return (bool) preg_match('/(?<![\w$.])import\s*\(/', $source);
  }

  /**
   * Lists what a pattern's first group captures, each text once.
   *
   * @return list<string>
   *   The texts.
   */
  private static function captures(string $pattern, string $source): array {
    preg_match_all($pattern, $source, $matches);
    return array_values(array_unique(array_filter($matches[1] ?? [])));
  }

}
