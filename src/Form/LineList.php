<?php

declare(strict_types=1);

namespace Drupal\refreshless\Form;

use Drupal\Core\StringTranslation\TranslatableMarkup;

/**
 * A text area's lines, each read as one item of a list.
 *
 * @internal
 */
final class LineList {

  public const MAX_ITEMS = 200;

  /**
   * What was understood, without repeats.
   *
   * @var list<string>
   */
  public array $items = [];

  /**
   * What is wrong with the first line that was not.
   */
  public ?TranslatableMarkup $error = NULL;

  /**
   * @param string $text
   *   The text, as it was typed or pasted.
   * @param callable(string): (string|\Drupal\Core\StringTranslation\TranslatableMarkup) $read
   *   Gives the item for a line that is not blank, or what is wrong with it.
   */
  public function __construct(string $text, callable $read) {
    foreach (preg_split('/\r\n?|\n/', $text) ?: [] as $index => $line) {
      // Also the invisible characters that come along when text is copied.
      $line = preg_replace('/^[\s\p{Z}\p{Cf}]+|[\s\p{Z}\p{Cf}]+$/u', '', $line);
      $item = match (TRUE) {
        $line === '' => NULL,
        $line === NULL => new TranslatableMarkup('This is not UTF-8 text.'),
        default => $read($line),
      };
      if (is_string($item) && count($this->items) === self::MAX_ITEMS && !in_array($item, $this->items, TRUE)) {
        $item = new TranslatableMarkup('The list can have @count entries at most.', ['@count' => self::MAX_ITEMS]);
      }
      if ($item instanceof TranslatableMarkup) {
        $this->error = self::nameLine($index, $line ?? '', $item);
        return;
      }
      if ($item !== NULL && !in_array($item, $this->items, TRUE)) {
        $this->items[] = $item;
      }
    }
  }

  /**
   * Says which line a problem is in. The first has the index 0.
   */
  public static function nameLine(int $index, string $line, TranslatableMarkup $problem): TranslatableMarkup {
    return new TranslatableMarkup('Line @number, %line: @problem', [
      '@number' => $index + 1,
      '%line' => mb_strimwidth($line, 0, 80, '…'),
      '@problem' => $problem,
    ]);
  }

  /**
   * Turns a list into text.
   *
   * @param list<string> $items
   *   The list.
   */
  public static function toText(array $items): string {
    return implode("\n", $items);
  }

}
