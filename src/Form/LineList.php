<?php

declare(strict_types=1);

namespace Drupal\refreshless\Form;

use Drupal\Component\Render\FormattableMarkup;
use Drupal\Component\Render\MarkupInterface;
use Drupal\Core\StringTranslation\TranslatableMarkup;

/**
 * A text area's lines, each read as one item of a list.
 *
 * @internal
 */
final class LineList {

  public const MAX_ITEMS = 200;

  /**
   * How many bad lines are named, so that a wrong paste does not fill the screen.
   */
  private const MAX_NAMED = 20;

  /**
   * The items of the lines that were understood, without repeats.
   *
   * @var list<string>
   */
  public array $items = [];

  /**
   * What is wrong with each line that was not understood.
   */
  public ?MarkupInterface $error = NULL;

  /**
   * @param string $text
   *   The text, as it was typed or pasted.
   * @param callable(string): (string|\Drupal\Core\StringTranslation\TranslatableMarkup) $read
   *   Gives the item for a line that is not blank, or what is wrong with it.
   */
  public function __construct(string $text, callable $read) {
    $problems = [];
    foreach (preg_split('/\r\n?|\n/', $text) ?: [] as $index => $line) {
      // Trim the line, also of invisible characters that come with copied text.
      $line = preg_replace('/^[\s\p{Z}\p{Cf}]+|[\s\p{Z}\p{Cf}]+$/u', '', $line);
      $item = match (TRUE) {
        $line === '' => NULL,
        $line === NULL => new TranslatableMarkup('This is not UTF-8 text.'),
        default => $read($line),
      };
      $isNew = is_string($item) && !in_array($item, $this->items, TRUE);
      if ($isNew && count($this->items) === self::MAX_ITEMS) {
        $problems[] = self::nameLine($index, $line, new TranslatableMarkup('The list can have @count entries at most.', ['@count' => self::MAX_ITEMS]));
        break;
      }
      if ($isNew) {
        $this->items[] = $item;
      }
      elseif ($item instanceof TranslatableMarkup) {
        $problems[] = self::nameLine($index, $line ?? '', $item);
      }
    }
    if (count($problems) > self::MAX_NAMED + 1) {
      array_splice($problems, self::MAX_NAMED, NULL, [new TranslatableMarkup('@count more lines have mistakes.', ['@count' => count($problems) - self::MAX_NAMED])]);
    }
    // Each problem has escaped the line that it quotes.
    $this->error = $problems ? new FormattableMarkup(implode(' <br>', $problems), []) : NULL;
  }

  /**
   * Says which line a problem is in. The first line has the index 0.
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
