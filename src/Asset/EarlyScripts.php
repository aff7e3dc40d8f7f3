<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Finds the scripts that a browser may run before it has parsed the whole page.
 *
 * @internal
 */
final class EarlyScripts {

  /**
   * The start of a comment, or the tag of an element in which no script runs.
   */
  private const TOKEN = '~<!--|<(script|noscript|template|textarea)(?=[\s/>])((?:=\s*+"[^"]*+"|=\s*+\'[^\']*+\'|[^>])*+)>~i';

  private const ATTRIBUTE = '~([^\s/=]++)(?:\s*+=\s*+(?|"([^"]*+)"|\'([^\']*+)\'|(\S*+)))?~';

  private const CLASSIC_TYPE = '~^(?:|(?:text|application)/(?:x-)?(?:java|ecma|j|live)script[\d.]*)$~';

  /**
   * Core's two scripts for the head, which need no watching.
   *
   * They mark the root for good, and every toolbar user has them.
   */
  private const ROOT_MARKERS = '~^(?:[^\s?]*/(?:touchevents-test|toolbar\.anti-flicker)\.js\?\S*+ ?)++$~';

  /**
   * Tells whether the first part of a page has such a script.
   */
  public static function areIn(string $html): bool {
    $offset = 0;
    while ($found = preg_match(self::TOKEN, $html, $token, PREG_OFFSET_CAPTURE, $offset)) {
      [$tag, $start] = $token[0];
      $name = strtolower($token[1][0] ?? '');
      if ($name === 'script' && self::runsEarly(self::attributes($token[2][0] ?? ''))) {
        return TRUE;
      }
      $offset = $start + strlen($tag);
      // A template that becomes a shadow root runs its scripts.
      if ($name === 'template' && stripos($tag, 'shadowrootmode')) {
        continue;
      }
      // The end of a comment may share its dashes with the start.
      $offset = ($name ? stripos($html, "</$name", $offset) : strpos($html, '-->', $start)) ?: $offset;
    }
    // Markup that is too much for the expression could hold anything.
    return $found === FALSE;
  }

  /**
   * Judges a script by its tag.
   *
   * @param array<string, string> $attributes
   *   The tag's attributes.
   */
  private static function runsEarly(array $attributes): bool {
    $type = strtolower(trim($attributes['type'] ?? ''));
    if ($type === 'module') {
      return isset($attributes['async']);
    }
    $isDeferred = isset($attributes['defer'], $attributes['src']) && !isset($attributes['async']);
    $files = ($attributes['data-refreshless-files'] ?? '') ?: $attributes['src'] ?? '';
    $marksRoot = ($attributes['data-refreshless-lasting'] ?? '') === 'core' && preg_match(self::ROOT_MARKERS, $files);
    return preg_match(self::CLASSIC_TYPE, $type) && !isset($attributes['nomodule']) && !$isDeferred && !$marksRoot;
  }

  /**
   * Reads a tag's attributes.
   *
   * @return array<string, string>
   *   The values by their names in lower case. The first of a name counts.
   */
  private static function attributes(string $markup): array {
    preg_match_all(self::ATTRIBUTE, $markup, $matches, PREG_SET_ORDER);
    $attributes = [];
    foreach ($matches as $match) {
      $attributes[strtolower($match[1])] ??= $match[2] ?? '';
    }
    return $attributes;
  }

}
