<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AssetCollectionGrouperInterface;

/**
 * Splits aggregates by the kind of their scripts, and keeps the list of their files.
 *
 * The client tells a script's kind by its URL. The list is for DescribingJsRenderer:
 * core drops its own as soon as it has given the aggregate a URL.
 *
 * @internal
 */
final class KindGrouper implements AssetCollectionGrouperInterface {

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
    $groups = [];
    foreach ($this->inner->group($assets) as $group) {
      // From this key, Drupal 11.5 rebuilds an aggregate as one piece of whole libraries.
      unset($group['libraries']);
      foreach (self::runsOfOneKind($group['items']) as $run) {
        $groups[] = ['items' => array_map(self::forHash(...), $run), self::MEMBERS => $run] + $group;
      }
    }
    return $groups;
  }

  /**
   * Cuts a list of scripts wherever the kind changes.
   *
   * @param array<array<string, mixed>> $scripts
   *   The scripts.
   *
   * @return array<int, list<array<string, mixed>>>
   *   The pieces.
   */
  private static function runsOfOneKind(array $scripts): array {
    $runs = [];
    $kind = NULL;
    foreach ($scripts as $script) {
      $index = count($runs) - (ScriptKind::of($script) === $kind ? 1 : 0);
      $runs[$index][] = $script;
      $kind = ScriptKind::of($script);
    }
    return $runs;
  }

  /**
   * Leaves a script only those traits that change an aggregate's content.
   *
   * Core hashes all options into the file's name, and other traits vary by page.
   *
   * @param array<string, mixed> $script
   *   The script's options.
   *
   * @return array<string, mixed>
   *   The options.
   */
  private static function forHash(array $script): array {
    $traits = [ScriptKind::of($script)->value, empty($script[LibraryDeclaration::KEY]['wrap']) ? 0 : BlockWrapper::VERSION];
    return [LibraryDeclaration::KEY => $traits] + $script;
  }

}
