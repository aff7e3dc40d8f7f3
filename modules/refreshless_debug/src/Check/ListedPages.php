<?php

declare(strict_types=1);

namespace Drupal\refreshless_debug\Check;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\Core\Path\PathValidatorInterface;
use Drupal\Core\Routing\RouteProviderInterface;
use Drupal\Core\Session\AnonymousUserSession;
use Drupal\Core\StringTranslation\StringTranslationTrait;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\Core\Url;
use Drupal\path_alias\AliasManagerInterface;
use Drupal\refreshless\Form\LineList;
use Drupal\refreshless\Path\ListEntry;
use Drupal\refreshless\Path\PathPattern;
use Drupal\refreshless\Path\PathReader;
use Drupal\refreshless\Path\SiteAddresses;
use Drupal\refreshless\Prefetch\PrefetchPolicy;
use Symfony\Component\HttpFoundation\Request;

/**
 * Reads the pages that the owner adds to the check.
 *
 * @internal
 */
final class ListedPages {

  use StringTranslationTrait;

  public const MAX_PAGES = 20;

  public function __construct(
    private readonly PathValidatorInterface $pathValidator,
    private readonly RouteProviderInterface $routeProvider,
    private readonly LanguageManagerInterface $languageManager,
    private readonly ConfigFactoryInterface $configFactory,
    private readonly ?AliasManagerInterface $aliasManager = NULL,
  ) {}

  /**
   * Reads a text as a list of addresses, each without its origin.
   */
  public function read(string $text, Request $request): LineList {
    $reader = new PathReader(SiteAddresses::create($request, $this->languageManager, $this->configFactory));
    $list = new LineList($text, function (string $line) use ($reader, $request): string|TranslatableMarkup {
      // The reader of the settings' lists knows the usual slips, but its entry has lost case and query.
      $entry = $reader->read($line);
      return is_string($entry) ? $this->readAddress($line, ListEntry::fromStored($entry), $request) : $entry;
    });
    if (count($list->items) > self::MAX_PAGES) {
      $list->error ??= $this->t('List @count pages at most.', ['@count' => self::MAX_PAGES]);
    }
    return $list;
  }

  /**
   * Returns the address of the one page that a line names, or what is wrong.
   */
  private function readAddress(string $line, ListEntry $entry, Request $request): string|TranslatableMarkup {
    preg_match('~^(?:(?:https?:)?//([^/?#]*))?([^?#]*)(\?[^#]*)?~i', $line === '<front>' ? '/' : $line, $parts);
    [, $host, $path, $query] = $parts + ['', '', '', ''];
    if ($host !== '' && strcasecmp($host, $request->getHttpHost()) !== 0) {
      return $this->t('Only pages on %host can be checked from here.', ['%host' => $request->getHttpHost()]);
    }
    if (str_contains($path, '*')) {
      return $this->t('Name one page, without *.');
    }
    $path = ltrim((string) preg_replace('~^' . preg_quote($request->getBasePath(), '~') . '(/index\.php)?(?=/|$)~', '', $path), '/');
    // The validator knows only the aliases of the current language.
    $isFront = $entry->pattern === PathPattern::FRONT;
    $unaliased = $isFront ? $entry->pattern : $this->aliasManager?->getPathByAlias($entry->pattern, $entry->langcode) ?? $entry->pattern;
    $url = $this->pathValidator->getUrlIfValidWithoutAccessCheck($isFront || $unaliased !== $entry->pattern ? $unaliased : "/$path");
    $missing = $this->t('The site has no such page, or you may not see it.');
    if (!$url instanceof Url || !$url->isRouted()) {
      return $missing;
    }
    $name = $url->getRouteName();
    if (PrefetchPolicy::isAction($name, $this->routeProvider->getRouteByName($name)) || preg_match('/[?&]token=/', $query)) {
      return $this->t('It is an action, not a page.');
    }
    // Some pages, such as the login form, are only for anonymous visitors.
    return $url->access() || $url->access(new AnonymousUserSession()) ? $request->getBaseUrl() . "/$path$query" : $missing;
  }

}
