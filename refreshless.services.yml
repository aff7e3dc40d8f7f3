parameters:
  refreshless.skip_procedural_hook_scan: true

services:
  _defaults:
    autoconfigure: true
    autowire: true

  Drupal\refreshless\Signal\Signals: ~
  Drupal\refreshless\Signal\ThemeSignal:
    tags: [{ name: refreshless.signal, priority: 800 }]
  refreshless.signal.css_aggregation:
    class: Drupal\refreshless\Signal\AggregationSignal
    arguments: { $type: css }
    tags: [{ name: refreshless.signal, priority: 700 }]
  refreshless.signal.js_aggregation:
    class: Drupal\refreshless\Signal\AggregationSignal
    arguments: { $type: js }
    tags: [{ name: refreshless.signal, priority: 600 }]
  Drupal\refreshless\Signal\AssetQueryStringSignal:
    tags: [{ name: refreshless.signal, priority: 500 }]
  Drupal\refreshless\Signal\PermissionsSignal:
    tags: [{ name: refreshless.signal, priority: 400 }]
  Drupal\refreshless\Signal\UserSignal:
    tags: [{ name: refreshless.signal, priority: 300 }]
  Drupal\refreshless\Signal\LanguageSignal:
    tags: [{ name: refreshless.signal, priority: 200 }]
  Drupal\refreshless\Signal\MaintenanceSignal:
    tags: [{ name: refreshless.signal, priority: 100 }]
  Drupal\refreshless\Signal\SettingsSignal:
    tags: [{ name: refreshless.signal, priority: 50 }]

  Drupal\refreshless\Asset\AddedLibraries: ~
  Drupal\refreshless\Asset\MemberKeepingGrouper:
    decorates: asset.js.collection_grouper
    arguments: ['@.inner']
  Drupal\refreshless\Asset\DescribingJsRenderer:
    decorates: asset.js.collection_renderer
    arguments: ['@.inner']
  Drupal\refreshless\Asset\MarkingCssRenderer:
    decorates: asset.css.collection_renderer
    arguments: ['@.inner']
  Drupal\refreshless\Asset\TaggedQueryString:
    decorates: asset.query_string
    arguments: ['@.inner']

  Drupal\refreshless\Render\PageStamp: ~
  Drupal\refreshless\Render\InPlaceStrategy:
    # Between core's render cache (100) and BigPipe (0).
    tags: [{ name: placeholder_strategy, priority: 50 }]

  Drupal\refreshless\Service\MessageReceipts: ~
  Drupal\refreshless\Service\PrefetchPolicy: ~
  Drupal\refreshless\Prefetch\ChangeGuard:
    arguments: { $dispatcher: '@event_dispatcher' }
  Drupal\refreshless\Prefetch\GuardedRenderCache:
    decorates: render_cache
    arguments: ['@.inner']
  Drupal\refreshless\Service\LikelyStylesheets: ~
  Drupal\refreshless\Service\Activation: ~
  Drupal\refreshless\Service\BlockPages: ~
  # A bin of its own: a note for each visitor and page would crowd out another's entries.
  cache.refreshless_block_pages:
    class: Drupal\Core\Cache\CacheBackendInterface
    autowire: false
    factory: ['@cache_factory', get]
    arguments: [refreshless_block_pages]
    tags: [cache.bin]
  Drupal\refreshless\Path\CurrentPage:
    arguments: { $aliasManager: '@?path_alias.manager' }
  cache_context.refreshless_excluded_path:
    class: Drupal\refreshless\Cache\ExcludedPathCacheContext
    tags: [cache.context]
  Drupal\refreshless\Service\RefreshlessKillSwitchInterface:
    class: Drupal\refreshless\Service\RefreshlessKillSwitch
  Drupal\refreshless\Cache\KillSwitchPolicy:
    tags: [page_cache_request_policy, dynamic_page_cache_request_policy]
  Drupal\refreshless\Stream\StreamAssets: ~
  Drupal\refreshless\Service\RequestWrapperFactoryInterface:
    class: Drupal\refreshless\Service\RequestWrapperFactory
  cache_context.refreshless_request:
    class: Drupal\refreshless\Cache\RequestCacheContext
    tags: [cache.context]
  Drupal\refreshless\Cache\LazyBlockPolicy:
    tags: [dynamic_page_cache_request_policy]

  Drupal\refreshless\Controller\LazyBlockController: ~
  Drupal\refreshless\Controller\LikelyStylesheetsController: ~
  Drupal\refreshless\Controller\MessageReceiptController: ~

  Drupal\refreshless\EventSubscriber\EarlyReloadSubscriber: ~
  Drupal\refreshless\EventSubscriber\LikelyStylesheetsSubscriber: ~
  Drupal\refreshless\EventSubscriber\MessageReceiptSubscriber: ~
  Drupal\refreshless\EventSubscriber\PageStampSubscriber: ~
  Drupal\refreshless\EventSubscriber\SpeculationSubscriber: ~
  Drupal\refreshless\EventSubscriber\LazyBlockSubscriber: ~
  Drupal\refreshless\EventSubscriber\StreamResponseSubscriber: ~
  Drupal\refreshless\EventSubscriber\KillSwitchSubscriber: ~
  Drupal\refreshless\EventSubscriber\SettingsSubscriber: ~
  Drupal\refreshless\EventSubscriber\UnsafeRequestSubscriber: ~

  refreshless.middleware.redirect_instructions:
    class: Drupal\refreshless\StackMiddleware\RedirectInstructions
    autowire: false
    # Outside Page Cache (200).
    tags: [{ name: http_middleware, priority: 210 }]
  refreshless.middleware.lazy_block_requests:
    class: Drupal\refreshless\StackMiddleware\LazyBlockRequests
    autowire: false
    # Inside Page Cache (200), before the request goes on the stack (100).
    tags: [{ name: http_middleware, priority: 190 }]
