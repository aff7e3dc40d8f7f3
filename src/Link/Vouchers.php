<?php

declare(strict_types=1);

namespace Drupal\refreshless\Link;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Routing\RouteMatch;
use Drupal\Core\Session\AccountInterface;
use Drupal\Core\Theme\ThemeManagerInterface;
use Symfony\Component\HttpFoundation\Request;

/**
 * Tells the client, ahead of a click, what it may do with each link.
 *
 * The client prefetches a page only if it has a voucher for the path. A page's
 * stamp has those for its own links, and LinkController gives any other. See
 * js/src/page/vouchers.ts.
 *
 * @phpstan-import-type Target from \Drupal\refreshless\Link\LinkTargets
 *
 * @internal
 */
final class Vouchers {

  public function __construct(
    private readonly LinkTargets $targets,
    private readonly ConfigFactoryInterface $configFactory,
    private readonly ThemeManagerInterface $themeManager,
    private readonly AccountInterface $account,
  ) {}

  /**
   * Groups paths by what the client is to know of them.
   *
   * @param list<string> $paths
   *   Paths as URLs have them, with the base path.
   * @param \Symfony\Component\HttpFoundation\Request $request
   *   The request for the page that links to them.
   * @param bool $compare
   *   Whether the client's document has this request's theme and language, so
   *   that those of the paths can be compared with them.
   *
   * @return array<string, list<string>>
   *   The paths, under `file`, `other`, `prefetch`, the reason for a full load,
   *   or `prefetch` and such a reason with a space between them.
   */
  public function for(array $paths, Request $request, bool $compare = TRUE): array {
    $reasonFor = $this->reloadRule($request, $compare);
    $groups = [];
    foreach ($this->targets->at($paths, $request) as $path => $target) {
      $words = $target['file'] ? 'file' : trim(($target['prefetch'] ? 'prefetch ' : '') . $reasonFor($target));
      $groups[$words ?: 'other'][] = $path;
    }
    return $groups;
  }

  /**
   * Returns why the page at a path needs a full load, if it does. See for().
   */
  public function reloadReason(string $path, Request $request, bool $compare): ?string {
    $target = $this->targets->at([$path], $request)[$path];
    return $target['file'] ? NULL : $this->reloadRule($request, $compare)($target);
  }

  /**
   * Returns the rule for full loads from this request's page.
   *
   * @return \Closure(Target): ?string
   *   Gives the reason why a target needs a full load, if it does.
   */
  private function reloadRule(Request $request, bool $compare): \Closure {
    $otherSide = $compare ? $this->otherThemesSide($request) : NULL;
    $urlSetsLanguage = $compare && $this->urlSetsLanguage();
    return static fn (array $target): ?string => match (TRUE) {
      $target['excluded'] => 'excluded',
      $otherSide !== NULL && $target['admin'] === $otherSide => 'theme',
      $target['translated'] && $urlSetsLanguage => 'language',
      default => NULL,
    };
  }

  /**
   * Tells which routes have another theme than this page, by core's rule.
   *
   * @return bool|null
   *   TRUE for the administration's routes, and FALSE for all others. NULL if the
   *   user has one theme for both, or this page shows that the site has own rules.
   */
  private function otherThemesSide(Request $request): ?bool {
    if (!$this->account->hasPermission('view the administration theme')) {
      return NULL;
    }
    $themes = $this->configFactory->get('system.theme');
    [$default, $admin] = [$themes->get('default'), $themes->get('admin') ?: $themes->get('default')];
    $isAdmin = (bool) RouteMatch::createFromRequest($request)->getRouteObject()?->getOption('_admin_route');
    return $admin !== $default && $this->themeManager->getActiveTheme()->getName() === ($isAdmin ? $admin : $default) ? !$isAdmin : NULL;
  }

  /**
   * Tells whether the URL is the first means by which this user's interface gets its language.
   */
  private function urlSetsLanguage(): bool {
    $weights = $this->configFactory->get('language.types')->get('negotiation.language_interface.enabled') ?? [];
    asort($weights);
    // The first of these applies only to the administration, and the second only to users.
    $idle = ['language-user-admin', ...$this->account->isAnonymous() ? ['language-user'] : []];
    return current(array_diff(array_keys($weights), $idle)) === 'language-url';
  }

}
