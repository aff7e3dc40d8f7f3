<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

/**
 * One entry of a path list: a pattern, in one language or in all.
 *
 * It is stored as `/shop/*`, or as `es:/shop/*`. A stored `/es/shop` names no
 * language: `es` is the first part of a path there, as it is of any other.
 *
 * @internal
 */
final class ListEntry implements \Stringable {

  /**
   * @param string $pattern
   *   A folded pattern, or PathPattern::FRONT.
   * @param string|null $langcode
   *   The only language in which the entry holds.
   */
  public function __construct(
    public readonly string $pattern,
    public readonly ?string $langcode = NULL,
  ) {}

  /**
   * Reads an entry as it is stored.
   */
  public static function fromStored(string $stored): self {
    [$langcode, $pattern] = preg_match('~^([a-z][a-z0-9-]*):(/.*|<front>)$~isD', $stored, $parts) ? [$parts[1], $parts[2]] : [NULL, $stored];
    return new self($pattern === PathPattern::FRONT ? $pattern : PathPattern::fold($pattern), $langcode);
  }

  /**
   * Returns the entry as it is stored.
   */
  public function __toString(): string {
    return $this->langcode === NULL ? $this->pattern : "$this->langcode:$this->pattern";
  }

}
