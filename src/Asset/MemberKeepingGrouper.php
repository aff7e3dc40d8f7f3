<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AssetCollectionGrouperInterface;

/**
 * Keeps each script group's files, which core drops once it has named a group.
 *
 * @internal
 */
final class MemberKeepingGrouper implements AssetCollectionGrouperInterface {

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
