<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

/**
 * Records in a page what the server sent, before scripts change it.
 *
 * By the time our client starts, other scripts have added styles to the head
 * and classes to the root. What they added must stay when the client replaces
 * the page's own styles and classes.
 *
 * @internal
 */
final class HeadMarker {

  /**
   * Marks a script or stylesheet that came from the server.
   */
  public const ATTRIBUTE = 'data-refreshless-asset';

  /**
   * How the stamp's markup begins. All of the head's assets come before it.
   */
  public const STAMP_START = '<meta name="refreshless"';

  /**
   * Marks the head's scripts and styles, and adds the stamp at its end.
   *
   * @param string $html
   *   A whole page. It comes back unchanged if its head has no end.
   * @param array<string, mixed> $stamp
   *   The stamp, to which this adds the root element's attributes.
   */
  public static function mark(string $html, array $stamp): string {
    $marked = '';
    $copied = 0;
    $stamp['root'] = '';
    foreach (HeadTags::of($html) as $start => [$name, $attributes]) {
      if (HeadTags::isEnd($name)) {
        return $marked . substr($html, $copied, $start - $copied) . self::metaTag($stamp) . substr($html, $start);
      }
      if ($name === 'html') {
        $stamp['root'] = $attributes;
      }
      elseif (HeadTags::isAsset($name, $attributes) && !str_contains($attributes, self::ATTRIBUTE)) {
        $afterName = $start + 1 + strlen($name);
        $marked .= substr($html, $copied, $afterName - $copied) . ' ' . self::ATTRIBUTE;
        $copied = $afterName;
      }
    }
    return $html;
  }

  /**
   * Returns the stamp's markup.
   *
   * @param array<string, mixed> $stamp
   *   The stamp.
   */
  private static function metaTag(array $stamp): string {
    // Between single quotes, JSON's many double quotes need no escape. JSON's own
    // escapes stand for all else that has a meaning in HTML.
    $escapes = JSON_HEX_APOS | JSON_HEX_AMP | JSON_HEX_TAG;
    $json = json_encode($stamp, $escapes | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR);
    return self::STAMP_START . " content='$json'>";
  }

}
