<?php

declare(strict_types=1);

namespace Drupal\refreshless\Service;

use Symfony\Component\HttpFoundation\Request;

/**
 * Wraps requests. The service has this interface's name.
 */
interface RequestWrapperFactoryInterface {

  /**
   * Wraps a request; by default, the main one.
   */
  public function fromRequest(?Request $request = NULL): RequestWrapperInterface;

}
