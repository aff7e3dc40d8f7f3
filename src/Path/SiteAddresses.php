<?php

declare(strict_types=1);

namespace Drupal\refreshless\Path;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Symfony\Component\HttpFoundation\Request;

/**
 * What comes before a path in this site's addresses.
 *
 * @internal
 */
final class SiteAddresses {

  /**
   * @param string $host
   *   The host name by which the site was reached.
   * @param string $basePath
   *   Its base path, without a slash at the end.
   * @param list<string> $langcodes
   *   The codes of its languages.
   * @param array<string, string> $prefixes
   *   The path prefixes that are in use, by language code.
   * @param array<string, string> $domains
   *   The domains that are in use, by language code.
   */
  public function __construct(
    public readonly string $host,
    public readonly string $basePath,
    public readonly array $langcodes,
    public readonly array $prefixes = [],
    public readonly array $domains = [],
  ) {}

  /**
   * Describes the current site.
   */
  public static function create(Request $request, LanguageManagerInterface $languageManager, ConfigFactoryInterface $configFactory): self {
    $languages = $languageManager->getLanguages();
    $types = $configFactory->get('language.types');
    $usesUrl = static fn (string $type): bool => $types->get("negotiation.$type.enabled.language-url") !== NULL;
    // Core keeps both prefixes and domains, whether it uses one of them or none.
    $url = $languageManager->isMultilingual() && array_filter($languageManager->getLanguageTypes(), $usesUrl)
      ? $configFactory->get('language.negotiation')->get('url')
      : [];
    $inUse = static fn (string $source, string $key): array => ($url['source'] ?? NULL) === $source ? array_filter(array_intersect_key($url[$key] ?? [], $languages)) : [];
    return new self($request->getHost(), $request->getBasePath(), array_keys($languages), $inUse('path_prefix', 'prefixes'), $inUse('domain', 'domains'));
  }

  /**
   * Tells whether a host name is one of the site's.
   */
  public function hasHost(string $host): bool {
    return in_array(self::withoutWww($host), array_map(self::withoutWww(...), [$this->host, ...array_values($this->domains)]), TRUE);
  }

  /**
   * Returns the code of the language that has a domain.
   */
  public function languageOfHost(string $host): ?string {
    // The exact name comes first, since "www." may tell two languages apart.
    return self::keyOf($host, $this->domains, self::hostName(...)) ?? self::keyOf($host, $this->domains, self::withoutWww(...));
  }

  /**
   * Returns the code of the language that has a path prefix.
   */
  public function languageOfPrefix(string $prefix): ?string {
    return self::keyOf($prefix, $this->prefixes, PathPattern::fold(...));
  }

  /**
   * Returns a language's code as the site spells it, if it has that language.
   */
  public function languageOfCode(string $code): ?string {
    return self::keyOf($code, array_combine($this->langcodes, $this->langcodes), strtolower(...));
  }

  /**
   * Finds a value's key, whatever the value's spelling.
   *
   * @param string $value
   *   The value.
   * @param array<string, string> $values
   *   Where to look.
   * @param callable(string): string $fold
   *   Gives the spelling that is compared.
   */
  private static function keyOf(string $value, array $values, callable $fold): ?string {
    return array_search($fold($value), array_map($fold, $values), TRUE) ?: NULL;
  }

  /**
   * Takes off the scheme and port, which a configured domain may have too.
   */
  private static function hostName(string $host): string {
    return (string) preg_replace('~^https?://|:\d+$~', '', strtolower($host));
  }

  /**
   * Returns a host name without "www.".
   */
  private static function withoutWww(string $host): string {
    return (string) preg_replace('/^www\./', '', self::hostName($host));
  }

}
