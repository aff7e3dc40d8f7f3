<?php

declare(strict_types=1);

namespace Drupal\Tests\refreshless\Functional;

use Drupal\Tests\system\Functional\Module\GenericModuleTestBase;
use PHPUnit\Framework\Attributes\Group;
use PHPUnit\Framework\Attributes\RunTestsInSeparateProcesses;

/**
 * Runs core's checks for any module.
 */
#[Group('refreshless')]
#[RunTestsInSeparateProcesses]
final class GenericTest extends GenericModuleTestBase {

}
