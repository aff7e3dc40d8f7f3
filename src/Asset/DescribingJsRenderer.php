<?php

declare(strict_types=1);

namespace Drupal\refreshless\Asset;

use Drupal\Core\Asset\AssetCollectionRendererInterface;

/**
 * Makes each script tag name the files that it holds, and their traits.
 *
 * The client reads these attributes in js/src/support/script-tag.ts.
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
    $traits = array_column($members, LibraryDeclaration::KEY);
    $all = static fn (string $trait): array => array_values(array_unique(array_filter(
      array_merge(...array_map(static fn (mixed $value): array => (array) $value, array_column($traits, $trait))),
    )));
    $json = static fn (array $values): string => $values ? json_encode($values, JSON_THROW_ON_ERROR) : '';

    $attributes = [HeadMarker::ATTRIBUTE => ''] + array_filter([
      'data-refreshless-behaviors' => implode(' ', $all('behaviors')),
      // An aggregate without members comes from another module's optimizer. It
      // could hold any script, so its pages get full loads.
      'data-refreshless-full-load' => $members ? implode(' ', $all('full_load')) : 'enter leave',
      'data-refreshless-rerun' => $this->urls(array_filter($members, static fn (array $file): bool => !empty($file[LibraryDeclaration::KEY]['rerun']))),
      'data-refreshless-keep-settings' => $json($all('keep_settings')),
      'data-refreshless-keep-elements' => $json($all('keep_elements')),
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
    if (!$files) {
      return '';
    }
    $urls = array_column(array_column($this->inner->render($files), '#attributes'), 'src');
    return implode(' ', str_replace(' ', '%20', $urls));
  }

}
