<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

/**
 * Knows the reads, and the writes that any page may cause. All else changes the site.
 *
 * @internal
 */
final class Housekeeping {

  /**
   * A comment, a text or a quoted name. MySQL runs a comment that begins with `!`.
   */
  private const QUOTED = '~--\s[^\r\n]*+|/\*(?!M?!).*?\*/|\'[^\']*+\'|"[^"]*+"|`[^`]*+`~s';

  /**
   * How a statement begins that reads, or only nests transactions.
   */
  private const READ = '~^[\s(]*(?:SELECT|WITH|SHOW|DESCRIBE|SAVEPOINT|RELEASE|ROLLBACK|PRAGMA\s+[\w."]*(?:table_x?info|index_(?:list|x?info)|database_list))\b~i';

  /**
   * What makes such a statement write after all. REPLACE() and INSERT() are functions.
   */
  private const HIDDEN_WRITE = '~\b(?:INTO|DELETE|MERGE|(?<!FOR\s)(?<!KEY\s)UPDATE|(?:INSERT|REPLACE)(?!\s*\()|NEXTVAL|SETVAL|NEXT\s+VALUE)\b~i';

  /**
   * A statement that writes to one table, and that table.
   */
  private const WRITE = '~^\s*
    (?:INSERT|REPLACE|UPDATE|DELETE|TRUNCATE)\s+
    (?:(?:OR\s+\w+|IGNORE|INTO|FROM|TABLE|ONLY|LOW_PRIORITY)\s+)*
    (?:[^\s.(]+\.)*["`]?(\w+)["`]?\s*(?:\(|SET\b|WHERE\b|VALUES\b|$)~ix';

  /**
   * Caches, locks, the log, and the strings that Locale meets for the first time.
   */
  private const TABLES = '/^(cache_\w+|cachetags|semaphore|watchdog|locales_source|locales_location)$/D';

  /**
   * Keys and collections of the key-value stores that are filled when first needed.
   */
  private const KEYS = [
    'entity_autocomplete',
    'form',
    'form_state',
    'honeypot_time_restriction',
    'locale.translation.javascript',
    'oembed_providers',
    'system.javascript_parsed',
    'system.module.files',
    'system.private_key',
    'system.profile.files',
    'system.theme.files',
    'system.theme_engine.files',
    'twig_extension_hash_prefix',
  ];

  /**
   * Tells whether a statement only reads, or only keeps house.
   *
   * @param string $sql
   *   The statement, as the database gets it.
   * @param array<mixed> $arguments
   *   The values of its placeholders.
   * @param string $tablePrefix
   *   What the site puts before each table's name.
   */
  public static function coversStatement(string $sql, array $arguments, string $tablePrefix): bool {
    $sql = self::withoutTexts($sql);
    // A second statement, or a comment of a kind that only some databases know.
    if (preg_match('~;\s*\S|/\*|\*/|--|#~', $sql)) {
      return FALSE;
    }
    if (preg_match(self::READ, $sql)) {
      return !preg_match(self::HIDDEN_WRITE, (string) preg_replace('/"[^"]*"|`[^`]*`|:\w+/', '', $sql));
    }
    if (!preg_match(self::WRITE, $sql, $parts)) {
      return FALSE;
    }
    $table = str_starts_with($parts[1], $tablePrefix) ? substr($parts[1], strlen($tablePrefix)) : $parts[1];
    return in_array($table, ['key_value', 'key_value_expire'], TRUE)
      ? (bool) array_intersect(array_filter($arguments, is_string(...)), self::KEYS)
      : (bool) preg_match(self::TABLES, $table);
  }

  /**
   * Tells whether a write to a key-value store only keeps house.
   *
   * @param string $collection
   *   The store's collection.
   * @param array<int|string> $keys
   *   The keys that are to be written.
   */
  public static function coversKeys(string $collection, array $keys): bool {
    return in_array($collection, self::KEYS, TRUE) || !array_diff($keys, self::KEYS);
  }

  /**
   * Takes the comments and the texts out of a statement, so that only SQL is left.
   */
  private static function withoutTexts(string $sql): string {
    return (string) preg_replace_callback(self::QUOTED, static fn (array $match): string => str_contains('"`', $match[0][0]) ? $match[0] : ' ', $sql);
  }

}
