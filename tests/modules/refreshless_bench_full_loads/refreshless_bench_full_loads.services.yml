services:
  Drupal\refreshless_bench_full_loads\ThemeNegotiator:
    autowire: true
    tags: [{ name: theme_negotiator }]
