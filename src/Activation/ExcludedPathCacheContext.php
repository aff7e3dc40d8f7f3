<?php

declare(strict_types=1);

namespace Drupal\refreshless\Activation;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\Context\CacheContextInterface;
use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\StringTranslation\TranslatableMarkup;
use Drupal\refreshless\Path\CurrentPage;

/**
 * The cache context for whether the page is on the list of excluded paths.
 *
 * This context has two values. With url.path in its place, Dynamic Page Cache
 * would store the 404 page once for each path that is asked for.
 *
 * @internal
 */
final class ExcludedPathCacheContext implements CacheContextInterface {

  public const ID = 'refreshless_excluded_path';

  public function __construct(
    private readonly CurrentPage $page,
    private readonly ConfigFactoryInterface $configFactory,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getLabel(): TranslatableMarkup {
    return new TranslatableMarkup('Path is excluded from RefreshLess');
  }

  /**
   * {@inheritdoc}
   */
  public function getContext(): string {
    return $this->page->matches($this->configFactory->get('refreshless.settings')->get('excluded_paths') ?? []) ? '1' : '0';
  }

  /**
   * {@inheritdoc}
   */
  public function getCacheableMetadata(): CacheableMetadata {
    return new CacheableMetadata();
  }

}
