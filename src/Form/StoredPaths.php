<?php

declare(strict_types=1);

namespace Drupal\refreshless\Form;

use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\refreshless\Path\ListEntry;
use Drupal\refreshless\Path\PathReader;
use Drupal\refreshless\Path\PathWriter;
use Drupal\refreshless\Path\SiteAddresses;

/**
 * A stored path list, as lines that keep their meaning when they are saved again.
 *
 * An import, or an earlier release, may have stored what the form would refuse.
 * Such an entry stays as it is, and gets a warning.
 *
 * @internal
 */
final class StoredPaths {

  /**
   * A line for each entry.
   *
   * @var list<string>
   */
  public array $lines = [];

  /**
   * The lines that may not mean what their author thinks, each with the reason.
   *
   * @var list<\Drupal\Core\StringTranslation\TranslatableMarkup>
   */
  public array $warnings = [];

  /**
   * The entries, by their lines.
   *
   * @var array<string, string>
   */
  private array $entries = [];

  private readonly PathReader $reader;

  /**
   * @param array<string> $stored
   *   The list.
   * @param \Drupal\refreshless\Path\SiteAddresses $site
   *   The site.
   */
  public function __construct(array $stored, SiteAddresses $site) {
    $this->reader = new PathReader($site);
    $writer = new PathWriter($site);
    foreach (array_map(ListEntry::fromStored(...), array_values($stored)) as $index => $entry) {
      $spelled = $writer->write($entry);
      $line = $this->lines[] = $spelled ?? trim((string) $entry);
      $this->entries[$line] = (string) $entry;
      $doubt = $spelled === NULL ? $this->whyUnreadable($line) : self::doubtAboutPrefix($entry, $site);
      if ($doubt) {
        $this->warnings[] = LineList::nameLine($index, $line, $doubt);
      }
    }
  }

  /**
   * Returns what to store for a line, be it old or new, or what is wrong with it.
   */
  public function read(string $line): string|TranslatableMarkup {
    return $this->entries[$line] ?? $this->reader->read($line);
  }

  /**
   * Explains an entry that could not be typed in.
   */
  private function whyUnreadable(string $line): TranslatableMarkup {
    $problem = $this->reader->read($line);
    return new TranslatableMarkup('This is kept as plain text, and may match no page. @problem', ['@problem' => is_string($problem) ? '' : $problem]);
  }

  /**
   * Explains an entry for all languages whose path begins like a prefix.
   */
  private static function doubtAboutPrefix(ListEntry $entry, SiteAddresses $site): ?TranslatableMarkup {
    return $entry->langcode === NULL && $site->languageOfPrefix(explode('/', $entry->pattern)[1] ?? '')
      ? new TranslatableMarkup('This is the path %path in any language. If its first part is meant as a language prefix, remove the *: before it.', ['%path' => $entry->pattern])
      : NULL;
  }

}
