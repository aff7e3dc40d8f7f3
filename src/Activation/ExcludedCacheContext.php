<?php

declare(strict_types=1);

namespace Drupal\refreshless\Activation;

use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Cache\Context\CacheContextInterface;
use Drupal\Core\StringTranslation\TranslatableMarkup;

/**
 * The cache context for whether the page is excluded, for this user.
 *
 * Every page has this one context, whatever the settings are. Core remembers a
 * page's contexts in cache redirects that no tag invalidates, and logs a warning
 * when they change. Since it has only two values, it also splits Dynamic Page
 * Cache less than url.path and user.roles would.
 *
 * @internal
 */
final class ExcludedCacheContext implements CacheContextInterface {

  /**
   * Stored cache redirects hold this name, and core throws for one that it does not know.
   */
  public const ID = 'refreshless_excluded_path';

  public function __construct(
    private readonly Activation $activation,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getLabel(): TranslatableMarkup {
    return new TranslatableMarkup('Page is excluded from RefreshLess');
  }

  /**
   * {@inheritdoc}
   */
  public function getContext(): string {
    return $this->activation->isExcluded() ? '1' : '0';
  }

  /**
   * {@inheritdoc}
   */
  public function getCacheableMetadata(): CacheableMetadata {
    return new CacheableMetadata();
  }

}
