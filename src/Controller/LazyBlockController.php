<?php

declare(strict_types=1);

namespace Drupal\refreshless\Controller;

use Drupal\block\BlockInterface;
use Drupal\Core\Cache\CacheableMetadata;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Http\Exception\CacheableAccessDeniedHttpException;
use Drupal\Core\Render\RendererInterface;
use Drupal\Core\Routing\AccessAwareRouterInterface;
use Drupal\Core\Theme\ThemeManagerInterface;
use Drupal\refreshless\Service\BlockPage;
use Symfony\Component\HttpFoundation\Request;
use Symfony\Component\HttpKernel\Exception\NotFoundHttpException;

/**
 * Renders a lazy block as it would be on a given page.
 *
 * @internal
 */
final class LazyBlockController {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypeManager,
    private readonly RendererInterface $renderer,
    private readonly ThemeManagerInterface $themeManager,
    private readonly BlockPage $page,
  ) {}

  /**
   * Returns a block's frame, in the page and in our answer alike.
   *
   * @return array<string, mixed>
   *   The frame, without content.
   */
  public static function frame(string $id): array {
    return ['#type' => 'refreshless_frame', '#id' => 'refreshless-block-' . strtr($id, '.', '-'), '#target' => '_top'];
  }

  /**
   * Builds the frame with its block.
   *
   * @return array<string, mixed>
   *   The page's content.
   */
  public function __invoke(Request $request, string $id): array {
    $block = $this->entityTypeManager->hasDefinition('block') ? $this->entityTypeManager->getStorage('block')->load($id) : NULL;
    if (!$block instanceof BlockInterface || !$block->getThirdPartySetting('refreshless', 'lazy')) {
      throw new NotFoundHttpException();
    }

    $build = $this->page->within($request, function (Request $page) use ($block): array {
      $access = $block->access('view', NULL, TRUE);
      $cacheability = (new CacheableMetadata())
        ->addCacheContexts(['url'])
        ->addCacheableDependency($access)
        ->addCacheableDependency($page->attributes->get(AccessAwareRouterInterface::ACCESS_RESULT));
      if (!$access->isAllowed() || $block->getTheme() !== $this->themeManager->getActiveTheme()->getName()) {
        throw new CacheableAccessDeniedHttpException($cacheability);
      }

      // Rendered to the end, since placeholders need the page's route as well.
      $content = $this->entityTypeManager->getViewBuilder('block')->view($block);
      $build = ['#markup' => $this->renderer->renderInIsolation($content), '#attached' => $content['#attached'] ?? []];
      $cacheability->merge(CacheableMetadata::createFromRenderArray($content))->applyTo($build);
      return $build;
    });
    return ['#title' => $block->label(), 'frame' => self::frame($id) + ['block' => $build]];
  }

}
