replacement:
  js: { js/replacement.js: {} }
merged:
  js: { js/merged.js: {} }
merged_into_ours:
  js: { js/merged-into-ours.js: {} }
