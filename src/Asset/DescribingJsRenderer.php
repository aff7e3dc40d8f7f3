<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AssetCollectionRendererInterface;
use Drupal\refreshless\Render\HeadMarker;

/**
 * Makes each script tag say what it holds. See js/src/scripts/ledger.ts.
 *
 * @internal
 */
final class DescribingJsRenderer implements AssetCollectionRendererInterface {

  public function __construct(
    private readonly AssetCollectionRendererInterface $inner,
  ) {}

  /**
   * {@inheritdoc}
   *
   * @param array<array<string, mixed>> $assets
   *   The assets to render.
   *
   * @return array<array<string, mixed>>
   *   Their tags.
   */
  public function render(array $assets): array {
    foreach ($assets as &$asset) {
      if ($asset['type'] !== 'setting') {
        $asset['attributes'] = $this->describe($asset) + ($asset['attributes'] ?? []);
      }
    }
    return $this->inner->render($assets);
  }

  /**
   * Returns the attributes for one tag.
   *
   * @param array<string, mixed> $asset
   *   A file, an aggregate or an external script.
   *
   * @return array<string, string>
   *   The attributes.
   */
  private function describe(array $asset): array {
    $isAggregate = !empty($asset['preprocessed']);
    $members = $isAggregate ? $asset[MemberKeepingGrouper::MEMBERS] ?? [] : [$asset];
    $traits = array_column($members, ScriptScanner::KEY);
    // An aggregate from another optimizer could hold anything.
    $fullLoad = $members ? array_column($traits, 'full_load') : ['enter', 'leave'];

    $attributes = [HeadMarker::ATTRIBUTE => ''] + array_filter([
      'data-refreshless-behaviors' => implode(' ', array_merge(...array_column($traits, 'behaviors'))),
      'data-refreshless-full-load' => implode(' ', array_unique(array_filter($fullLoad))),
    ]);
    if ($asset['type'] === 'file') {
      $attributes['data-refreshless-files'] = $isAggregate ? $this->urls($members) : '';
    }
    return $attributes;
  }

  /**
   * Lists the URLs that files have when they are not aggregated.
   *
   * @param array<array<string, mixed>> $files
   *   The files.
   */
  private function urls(array $files): string {
    $urls = array_column(array_column($this->inner->render($files), '#attributes'), 'src');
    return implode(' ', str_replace(' ', '%20', $urls));
  }

}
