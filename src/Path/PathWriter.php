<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

/**
 * Spells a stored entry as a line that PathReader gives the same meaning.
 *
 * @internal
 */
final class PathWriter {

  private readonly PathReader $reader;

  public function __construct(
    private readonly SiteAddresses $site,
  ) {
    $this->reader = new PathReader($site);
  }

  /**
   * Returns the most familiar line for an entry, or NULL if no line gives it.
   */
  public function write(ListEntry $entry): ?string {
    $encoded = (string) preg_replace_callback('/[%?#,;\s\p{Z}\p{Cf}]/u', static fn (array $match): string => rawurlencode($match[0]), $entry->pattern);
    foreach ([$entry->pattern, $encoded] as $pattern) {
      foreach ($this->spellings($pattern, $entry->langcode) as $line) {
        if (trim($line) === $line && $this->reader->read($line) === (string) $entry) {
          return $line;
        }
      }
    }
    return NULL;
  }

  /**
   * Returns the ways to write a pattern in a language.
   *
   * @return list<string>
   *   The lines, the most familiar first.
   */
  private function spellings(string $pattern, ?string $langcode): array {
    if ($langcode === NULL) {
      return [$pattern, PathReader::ANY_LANGUAGE . ":$pattern"];
    }
    $path = $pattern === PathPattern::FRONT ? '/' : $pattern;
    return array_values(array_filter([
      isset($this->site->prefixes[$langcode]) ? rtrim("/{$this->site->prefixes[$langcode]}$path", '/') : NULL,
      isset($this->site->domains[$langcode]) ? $this->site->domains[$langcode] . $this->site->basePath . $path : NULL,
      "$langcode:$pattern",
    ]));
  }

}
