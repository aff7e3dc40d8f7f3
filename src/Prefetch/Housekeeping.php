<?php

declare(strict_types=1);

namespace Drupal\refreshless\Prefetch;

/**
 * Tells the writes that any page may cause from those that change the site.
 *
 * @internal
 */
final class Housekeeping {

  /**
   * A statement that writes, and the table that it writes to.
   */
  private const WRITE = '~^\s*(?:/\*.*?\*/\s*)*
    (?:INSERT|REPLACE|MERGE|UPDATE|DELETE|TRUNCATE)\s+
    (?:(?:OR\s+\w+|IGNORE|INTO|FROM|TABLE|ONLY|LOW_PRIORITY)\s+)*
    (?:[^\s.(]+\.)*["`\[]?(\w*)~isx';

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
  public static function covers(string $sql, array $arguments, string $tablePrefix): bool {
    if (!preg_match(self::WRITE, $sql, $parts)) {
      return TRUE;
    }
    $table = str_starts_with($parts[1], $tablePrefix) ? substr($parts[1], strlen($tablePrefix)) : $parts[1];
    return in_array($table, ['key_value', 'key_value_expire'], TRUE)
      ? (bool) array_intersect(array_filter($arguments, is_string(...)), self::KEYS)
      : (bool) preg_match(self::TABLES, $table);
  }

}
