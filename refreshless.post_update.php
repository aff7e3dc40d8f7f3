<?php

/**
 * @file
 * Updates that run after the database's.
 */

declare(strict_types=1);

/**
 * Adds the setting for further entity types whose pages may be prefetched.
 */
function refreshless_post_update_prefetch_entity_types(): void {
  $settings = \Drupal::configFactory()->getEditable('refreshless.settings');
  $settings->set('prefetch_entity_types', $settings->get('prefetch_entity_types') ?? [])->save();
}

/**
 * Rebuilds the container, the router and the caches, which name moved classes.
 */
function refreshless_post_update_feature_folders(): void {
  // Core rebuilds all of these after it has run any update.
}

/**
 * Rebuilds libraries, aggregates and cached pages, whose scripts have no kind yet.
 */
function refreshless_post_update_script_kinds(): void {
  // Core rebuilds all of these after it has run any update.
}

/**
 * Rebuilds the container and the router, for the check's services and routes.
 */
function refreshless_post_update_site_check(): void {
  // Core rebuilds all of these after it has run any update.
}

/**
 * Adds the setting for guesses on touch screens.
 */
function refreshless_post_update_guess(): void {
  $settings = \Drupal::configFactory()->getEditable('refreshless.settings');
  $settings->set('guess', $settings->get('guess') ?? TRUE)->save();
}

/**
 * Rebuilds the router and the cached pages, which have no vouchers for their links yet.
 */
function refreshless_post_update_vouchers(): void {
  // Core rebuilds all of these after it has run any update.
}

/**
 * Rebuilds the container and the cached pages, whose cache contexts depended on the settings.
 */
function refreshless_post_update_excluded_context(): void {
  // Core rebuilds all of these after it has run any update.
}
