<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AssetCollectionGrouperInterface;

/**
 * Keeps the list of each aggregate's files, for DescribingJsRenderer.
 *
 * Core drops its own list as soon as it has given the aggregate a URL.
 *
 * @internal
 */
final class MemberKeepingGrouper implements AssetCollectionGrouperInterface {

  /**
   * The key under which a group keeps its files.
   */
  public const MEMBERS = 'refreshless_members';

  public function __construct(
    private readonly AssetCollectionGrouperInterface $inner,
  ) {}

  /**
   * {@inheritdoc}
   *
   * @param array<array<string, mixed>> $assets
   *   The assets to group.
   *
   * @return array<array<string, mixed>>
   *   The groups.
   */
  public function group(array $assets): array {
    return array_map(
      static fn (array $group): array => $group + [self::MEMBERS => $group['items']],
      $this->inner->group($assets),
    );
  }

}
