<?php

declare(strict_types=1);

namespace Drupal\refreshless\Activation;

use Drupal\refreshless\Service\RefreshlessKillSwitchInterface;
use Symfony\Component\HttpFoundation\RequestStack;

/**
 * Keeps the switch's state on the request.
 *
 * @internal
 */
final class RefreshlessKillSwitch implements RefreshlessKillSwitchInterface {

  private const ATTRIBUTE = '_refreshless_killed';

  public function __construct(
    private readonly RequestStack $requestStack,
  ) {}

  /**
   * {@inheritdoc}
   */
  public function trigger(): void {
    $this->requestStack->getMainRequest()?->attributes->set(self::ATTRIBUTE, TRUE);
  }

  /**
   * {@inheritdoc}
   */
  public function triggered(): bool {
    $request = $this->requestStack->getMainRequest();
    return $request && ($request->attributes->has(self::ATTRIBUTE) || $request->cookies->has(self::COOKIE));
  }

}
