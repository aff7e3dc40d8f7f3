<?php

declare(strict_types=1);

namespace Drupal\refreshless\Guard;

use Drupal\Core\DestructableInterface;
use Drupal\Core\Lock\LockBackendInterface;
use Symfony\Component\DependencyInjection\ContainerInterface;
use Symfony\Component\EventDispatcher\EventDispatcherInterface;
use Symfony\Component\HttpKernel\Event\TerminateEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * The work that other modules leave for after the response, which a prefetch skips.
 *
 * That is their listeners for `kernel.terminate`, their services that need
 * destruction, and their shutdown functions. Once the response is sent it cannot be
 * refused, so the guard could only lose such work halfway. Core's own is known to
 * keep house, but for cron.
 *
 * @internal
 */
final class DeferredWork {

  /**
   * @param list<string> $destructables
   *   The IDs of the services that need destruction.
   */
  public function __construct(
    private readonly ContainerInterface $container,
    private readonly EventDispatcherInterface $dispatcher,
    private readonly array $destructables,
  ) {}

  /**
   * Tells whether any such work is waiting.
   */
  public function exists(): bool {
    $callbacks = [...$this->dispatcher->getListeners(KernelEvents::TERMINATE), ...array_column(drupal_register_shutdown_function(), 'callback')];
    return array_filter($callbacks, self::isUnknown(...)) || $this->unknownDestructables();
  }

  /**
   * Ends a request without that work.
   *
   * @param \Symfony\Component\HttpKernel\Event\TerminateEvent $event
   *   The event, whose listeners this calls in the dispatcher's place.
   * @param object $caller
   *   The subscriber that is being called already.
   */
  public function skip(TerminateEvent $event, object $caller): void {
    $event->stopPropagation();
    foreach (array_filter($this->dispatcher->getListeners(KernelEvents::TERMINATE), is_callable(...)) as $listener) {
      $owner = self::reflect($listener)->getClosureThis();
      $isCron = $owner && str_starts_with($owner::class, 'Drupal\automated_cron\\');
      if ($owner !== $caller && !$isCron && !self::isUnknown($listener)) {
        $listener($event, KernelEvents::TERMINATE, $this->dispatcher);
      }
    }

    // The kernel will destruct whatever the container has under each of these IDs.
    foreach ($this->unknownDestructables() as $id) {
      $this->container->set($id, new class() implements DestructableInterface {

        /**
         * {@inheritdoc}
         */
        public function destruct(): void {}

      });
    }

    $shutdown = &drupal_register_shutdown_function();
    $shutdown = array_filter($shutdown, static fn (array $entry): bool => !self::isUnknown($entry['callback']));
  }

  /**
   * Returns the IDs of other modules' services that the kernel would destruct.
   *
   * @return array<string>
   *   The IDs.
   */
  private function unknownDestructables(): array {
    return array_filter($this->destructables, fn (string $id): bool => $this->container->initialized($id) && self::isUnknown([$this->container->get($id), 'destruct']));
  }

  /**
   * Tells whether a callback is neither core's nor ours, and releases no lock.
   */
  private static function isUnknown(mixed $callback): bool {
    if (!is_callable($callback)) {
      return FALSE;
    }
    $function = self::reflect($callback);
    $file = (string) $function->getFileName();
    $core = dirname((string) (new \ReflectionClass(\Drupal::class))->getFileName(), 2);
    return !str_starts_with($file, $core . DIRECTORY_SEPARATOR)
      && !str_starts_with($file, dirname(__DIR__) . DIRECTORY_SEPARATOR)
      && !$function->getClosureThis() instanceof LockBackendInterface;
  }

  /**
   * Reflects a callback of any form.
   */
  private static function reflect(callable $callback): \ReflectionFunction {
    return new \ReflectionFunction($callback(...));
  }

}
