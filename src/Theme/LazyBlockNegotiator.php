<?php

declare(strict_types=1);

namespace Drupal\refreshless\Theme;

use Drupal\Core\Routing\RouteMatch;
use Drupal\Core\Routing\RouteMatchInterface;
use Drupal\Core\Theme\ThemeNegotiatorInterface;
use Drupal\refreshless\Service\BlockPage;
use Symfony\Component\DependencyInjection\Attribute\AutowireServiceClosure;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpFoundation\RequestStack;
use Symfony\Component\HttpKernel\Exception\HttpExceptionInterface;

/**
 * Gives a lazy block the theme of its page.
 *
 * @internal
 */
final class LazyBlockNegotiator implements ThemeNegotiatorInterface {

  /**
   * @param \Closure(): \Drupal\Core\Theme\ThemeNegotiatorInterface $negotiator
   *   Gives the negotiator that asks all others.
   * @param \Closure(): \Drupal\refreshless\Service\BlockPage $page
   *   Gives the block's page.
   * @param \Symfony\Component\HttpFoundation\RequestStack $requestStack
   *   The request stack.
   */
  public function __construct(
    #[AutowireServiceClosure('theme.negotiator')]
    private readonly \Closure $negotiator,
    #[AutowireServiceClosure(BlockPage::class)]
    private readonly \Closure $page,
    private readonly RequestStack $requestStack,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function applies(RouteMatchInterface $route_match): bool {
    return $route_match->getRouteName() === 'refreshless.block';
  }

  /**
   * {@inheritdoc}
   */
  public function determineActiveTheme(RouteMatchInterface $route_match): ?string {
    try {
      return ($this->page)()->within($this->requestStack->getMainRequest() ?? new Request(), function (Request $page): ?string {
        $match = RouteMatch::createFromRequest($page);
        return $this->applies($match) ? NULL : ($this->negotiator)()->determineActiveTheme($match);
      });
    }
    catch (HttpExceptionInterface) {
      // The controller meets the same error, and answers with it.
      return NULL;
    }
  }

}
