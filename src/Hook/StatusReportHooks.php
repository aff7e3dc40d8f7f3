<?php

declare(strict_types=1);

namespace Drupal\refreshless\Hook;

use Drupal\Core\Asset\AssetResolverInterface;
use Drupal\Core\Asset\AttachedAssets;
use Drupal\Core\Extension\ModuleHandlerInterface;
use Drupal\Core\Extension\Requirement\RequirementSeverity;
use Drupal\Core\Extension\ThemeHandlerInterface;
use Drupal\Core\Hook\Attribute\Hook;
use Drupal\Core\StringTranslation\StringTranslationTrait;
use Drupal\Core\Url;
use Drupal\refreshless\Asset\KindGrouper;
use Drupal\refreshless\Asset\LibraryDeclaration;
use Drupal\refreshless\Http\Protocol;
use Drupal\refreshless\Page\CheckLink;
use Drupal\refreshless\Prefetch\HeaderCheck;

/**
 * Hooks that warn of what is known to interfere.
 *
 * @internal
 */
final class StatusReportHooks {

  use StringTranslationTrait;

  /**
   * Modules that take over links, or fetch their pages without asking.
   */
  private const RIVALS = ['quicklink', 'turbo', 'turbolinks'];

  public function __construct(
    private readonly ModuleHandlerInterface $moduleHandler,
    private readonly ThemeHandlerInterface $themeHandler,
    private readonly AssetResolverInterface $assetResolver,
    private readonly CheckLink $checkLink,
    private readonly HeaderCheck $headerCheck,
  ) {}

  /**
   * Implements hook_runtime_requirements().
   *
   * @return array<string, array<string, mixed>>
   *   The report's entry.
   */
  #[Hook('runtime_requirements')]
  public function report(): array {
    $warnings = [...$this->proxyWarnings(), ...$this->moduleWarnings(), ...$this->themeWarnings()];
    return [
      'refreshless' => [
        'title' => $this->t('RefreshLess'),
        'value' => $warnings ? $this->t('Something interferes') : $this->t('Nothing is known to interfere'),
        'description' => [
          'warnings' => $warnings ? ['#theme' => 'item_list', '#items' => $warnings] : [],
          'check' => ['#markup' => $this->checkLink->sentence()],
        ],
        'severity' => $warnings ? RequirementSeverity::Warning : RequirementSeverity::OK,
      ],
    ];
  }

  /**
   * Tells of the headers that a browser has sent, and that did not arrive.
   *
   * @return \Generator<int, \Drupal\Core\StringTranslation\TranslatableMarkup>
   *   The warnings.
   */
  private function proxyWarnings(): \Generator {
    ['host' => $host, 'missing' => $missing] = $this->headerCheck->finding() ?? ['host' => '', 'missing' => []];
    if ($needed = array_intersect($missing, HeaderCheck::NEEDED)) {
      yield $this->t('No page of %host is prefetched, because a proxy or a CDN does not pass on these request headers: %headers. Without them Drupal cannot tell a prefetch from a click.', [
        '%host' => $host,
        '%headers' => implode(', ', $needed),
      ]);
    }
    if (in_array(Protocol::SPECULATION_TAGS_STAND_IN, $missing, TRUE)) {
      yield $this->t('Pages of %host that need a full load are not prefetched until the proxy passes on both %header and %stand_in.', [
        '%host' => $host,
        '%header' => Protocol::SPECULATION_TAGS,
        '%stand_in' => Protocol::SPECULATION_TAGS_STAND_IN,
      ]);
    }
  }

  /**
   * Looks at other modules.
   *
   * @return \Generator<int, \Drupal\Core\StringTranslation\TranslatableMarkup>
   *   The warnings.
   */
  private function moduleWarnings(): \Generator {
    foreach (array_filter(self::RIVALS, $this->moduleHandler->moduleExists(...)) as $module) {
      yield $this->t('The module %module also handles or prefetches links. Use only one of the two.', ['%module' => $module]);
    }
    foreach ($this->scripts(['core/drupal'], TRUE) as $script) {
      if (!empty($script['preprocessed']) && !isset($script[KindGrouper::MEMBERS])) {
        yield $this->t("A module has replaced core's JavaScript aggregation, and hides which files an aggregate holds. Every page with an aggregate gets a full load.");
        break;
      }
    }
  }

  /**
   * Looks at the libraries that themes put on every page.
   *
   * @return \Generator<int, \Drupal\Core\StringTranslation\TranslatableMarkup>
   *   The warnings.
   */
  private function themeWarnings(): \Generator {
    foreach ($this->themeHandler->listInfo() as $theme) {
      $name = ['%theme' => $theme->info['name']];
      if (isset($theme->info['libraries-extend']['refreshless_turbo/refreshless']) && !$this->moduleHandler->moduleExists('refreshless_turbo')) {
        yield $this->t('%theme extends refreshless_turbo/refreshless. Enable the module refreshless_turbo, or extend refreshless/refreshless instead.', $name);
      }
      foreach ($this->scripts($theme->info['libraries'] ?? [], FALSE) as $script) {
        if (array_diff((array) ($script[LibraryDeclaration::KEY]['full_load'] ?? []), ['', 'never'])) {
          yield $this->t('Every page of %theme gets a full load, because of %file. Make it a behavior, or <a href=":settings">have its library run again on each page</a>.', $name + [
            '%file' => $script['data'],
            ':settings' => Url::fromRoute('refreshless.settings')->toString(),
          ]);
        }
      }
    }
  }

  /**
   * Resolves libraries as a page would.
   *
   * @param list<string> $libraries
   *   The libraries.
   * @param bool $aggregate
   *   Whether to aggregate their scripts.
   *
   * @return array<array<string, mixed>>
   *   The scripts.
   */
  private function scripts(array $libraries, bool $aggregate): array {
    return array_merge(...$this->assetResolver->getJsAssets((new AttachedAssets())->setLibraries($libraries), $aggregate));
  }

}
