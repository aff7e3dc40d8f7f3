<?php

/**
 * @file
 * Lets the environment of a PHP process choose its site.
 */

declare(strict_types=1);

$sites['127.0.0.1'] = $sites['localhost'] = getenv('REFRESHLESS_SITE') ?: 'default';
